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
import org.periastron.formats.text.Words;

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
    createOnly(kafka, Stream.concat(kafka.topics().stream(), others.stream()).toList());
  }

  /** The same for just these. */
  public static void createOnly(KafkaSettings kafka, Collection<String> topics)
      throws InterruptedException {
    withAdmin(
        kafka,
        admin -> {
          Set<String> present = admin.listTopics().names().get();
          List<NewTopic> missing =
              topics.stream()
                  .distinct()
                  .filter(topic -> !present.contains(topic))
                  .map(topic -> new NewTopic(topic, Optional.of(1), Optional.empty()))
                  .toList();
          for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            await(creation);
          }
          return present;
        });
  }

  /**
   * The names of all that Kafka has, which must include some. It creates none.
   *
   * @throws BadInputException if one is missing, or Kafka does not answer
   */
  public static Set<String> require(KafkaSettings kafka, Collection<String> topics)
      throws InterruptedException {
    Set<String> present = withAdmin(kafka, admin -> admin.listTopics().names().get());
    for (String topic : topics) {
      if (!present.contains(topic)) {
        throw new BadInputException(
            "Kafka at "
                + kafka.bootstrapServers()
                + " has no topic "
                + topic
                + Words.nearest(topic, present)
                    .map(meant -> "; did you mean " + meant + "?")
                    .orElse("; check its name and prefix, or start what writes it first"));
      }
    }
    return present;
  }

  private interface Request<T> {
    T of(Admin admin) throws ExecutionException, InterruptedException;
  }

  private static <T> T withAdmin(KafkaSettings kafka, Request<T> request)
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
      return request.of(admin);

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
