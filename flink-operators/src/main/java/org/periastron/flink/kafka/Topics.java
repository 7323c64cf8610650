package org.periastron.flink.kafka;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.KafkaSettings;

/** Makes sure that Kafka is there, and has the search's topics. */
public final class Topics {
  private static final int PATIENCE_SECONDS = 15;

  private Topics() {}

  /**
   * Creates those that are missing, with one partition and the broker's own replication.
   *
   * @throws BadInputException if Kafka does not answer
   */
  public static void create(KafkaSettings kafka) throws InterruptedException {
    create(kafka, List.of());
  }

  /** The same, with some others. */
  public static void create(KafkaSettings kafka, Collection<String> others)
      throws InterruptedException {
    for (String variable : kafka.variables()) {
      if (System.getenv(variable) == null) {
        throw new BadInputException(
            "kafka.properties names the environment variable " + variable + ", which is not set");
      }
    }
    Map<String, Object> properties =
        Map.of(
            AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, 1000 * PATIENCE_SECONDS,
            AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 1000 * PATIENCE_SECONDS);
    try (Admin admin = Admin.create(kafka.client(properties))) {
      Set<String> present = admin.listTopics().names().get();
      List<NewTopic> missing =
          Stream.concat(kafka.topics().stream(), others.stream())
              .distinct()
              .filter(topic -> !present.contains(topic))
              .map(topic -> new NewTopic(topic, Optional.of(1), Optional.empty()))
              .toList();
      for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
        await(creation);
      }
    } catch (ExecutionException | KafkaException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      String reason =
          cause instanceof org.apache.kafka.common.errors.TimeoutException
              ? "no answer in " + PATIENCE_SECONDS + " s"
              : cause.getMessage();
      throw new BadInputException(
          "cannot use Kafka at " + kafka.bootstrapServers() + ": " + reason, e);
    }
  }

  private static void await(KafkaFuture<Void> creation)
      throws ExecutionException, InterruptedException {
    try {
      creation.get();
    } catch (ExecutionException e) {
      // A replay and a job that start together both try.
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }
}
