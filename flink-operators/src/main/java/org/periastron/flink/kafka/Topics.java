package org.periastron.flink.kafka;

import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.text.Words;

/** Makes sure that Kafka is there, and has the search's topics. */
public final class Topics {
  private static final int PATIENCE_SECONDS = 15;
  private static final String FOR_EVER = "-1";

  private Topics() {}

  /**
   * Creates the search's missing topics, with one partition and the broker's own replication. The
   * topics of candidates, singles, warnings, measurements and the background never expire.
   *
   * @throws BadInputException if Kafka does not answer
   */
  public static void create(KafkaSettings kafka) throws InterruptedException {
    create(kafka, List.of());
  }

  /** Creates the search's missing topics, and any of {@code others} that are missing. */
  public static void create(KafkaSettings kafka, Collection<String> others)
      throws InterruptedException {
    create(kafka, Stream.concat(kafka.topics().stream(), others.stream()).toList(), lasting(kafka));
  }

  /** Creates only the missing {@code topics}, with the broker's own retention. */
  public static void createOnly(KafkaSettings kafka, Collection<String> topics)
      throws InterruptedException {
    create(kafka, topics, List.of());
  }

  /** A note naming any topics of candidates that expire, as topics made by earlier releases do. */
  public static Optional<String> expiry(KafkaSettings kafka) throws InterruptedException {
    List<String> expiring = withAdmin(kafka, admin -> expiring(admin, lasting(kafka)));
    return expiring.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Kafka deletes old results from "
                + String.join(", ", expiring)
                + "; to keep them, set each topic's retention.ms to -1");
  }

  private static List<String> lasting(KafkaSettings kafka) {
    return List.of(
        kafka.candidatesTopic(),
        kafka.singlesTopic(),
        kafka.warningsTopic(),
        kafka.measurementsTopic(),
        kafka.backgroundTopic());
  }

  private static List<String> expiring(Admin admin, List<String> topics)
      throws InterruptedException {
    List<ConfigResource> resources =
        topics.stream().map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic)).toList();
    try {
      return admin.describeConfigs(resources).all().get().entrySet().stream()
          .filter(topic -> !topic.getValue().get(RETENTION_MS_CONFIG).value().equals(FOR_EVER))
          .map(topic -> topic.getKey().name())
          .sorted()
          .toList();
    } catch (ExecutionException notAllowedOrJustMade) {
      return List.of();
    }
  }

  private static void create(KafkaSettings kafka, Collection<String> topics, List<String> lasting)
      throws InterruptedException {
    withAdmin(
        kafka,
        admin -> {
          Set<String> present = admin.listTopics().names().get();
          List<NewTopic> missing =
              topics.stream()
                  .distinct()
                  .filter(topic -> !present.contains(topic))
                  .map(topic -> newTopic(topic, lasting.contains(topic)))
                  .toList();
          for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            await(creation);
          }
          return present;
        });
  }

  /**
   * Checks that Kafka has {@code topics}, and returns the names of all its topics. It creates none.
   *
   * @throws BadInputException if a topic is missing, or Kafka does not answer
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

  private static NewTopic newTopic(String name, boolean lasting) {
    return new NewTopic(name, Optional.of(1), Optional.empty())
        .configs(lasting ? Map.of(RETENTION_MS_CONFIG, FOR_EVER) : Map.of());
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
              : cause instanceof SslAuthenticationException
                  ? "TLS failed; check the certificates in kafka.properties: "
                      + ExceptionUtils.getRootCause(cause).getMessage()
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
      // A replay and a job that start together both try to create the topic.
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }
}
