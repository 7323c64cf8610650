package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.local.EmbeddedBroker;
import org.periastron.cli.terminal.Logs;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.Whitened;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.strain.StrainSegment;
import org.slf4j.LoggerFactory;

/** A broker that asks for a password, restarts, or has let the strain expire. */
@ExtendWith(SharedBroker.class)
@Timeout(100)
class BrokerFaultsIT {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"search\" password=\"%s\"";
  private static final List<StrainSegment> STRAIN =
      Jobs.sideBySide(
          Stream.of("H1", "L1")
              .map(name -> Whitened.untilTheEnd(name, Jobs.strain(name, 64, 15.3, 30.3, 58.3))));

  @TempDir Path folder;

  @Test
  void anAuthenticatedJobOutlivesItsBrokerAndNeverLogsItsPassword() throws Exception {
    String password =
        Objects.requireNonNull(
            System.getenv("PERIASTRON_TEST_PASSWORD"), "the build sets this variable");
    Logs.toFile(folder.resolve("log"));
    ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("ROOT")).setLevel(Level.INFO);
    try (EmbeddedBroker broker =
            new EmbeddedBroker(
                folder.resolve("kafka"),
                Map.of(
                    "listener.security.protocol.map",
                    "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                    "inter.broker.listener.name",
                    "PLAINTEXT",
                    "sasl.enabled.mechanisms",
                    "PLAIN",
                    "sasl.mechanism.inter.broker.protocol",
                    "PLAIN",
                    "listener.name.plaintext.plain.sasl.jaas.config",
                    LOGIN.formatted(password) + " user_search=\"" + password + "\";"));
        Jobs jobs = new Jobs(folder)) {
      assertThatThrownBy(() -> Topics.create(authenticated(jobs, broker, "PATH").requireKafka()))
          .hasMessageContaining("Authentication failed");
      assertThatThrownBy(() -> Topics.create(authenticated(jobs, broker, "NO_SUCH").requireKafka()))
          .hasMessageContaining("NO_SUCH, which is not set");
      Config config = authenticated(jobs, broker, "PERIASTRON_TEST_PASSWORD");
      Future<Void> job = jobs.start(config, null);
      try (Results results = new Results(config.requireKafka())) {
        Jobs.publish(config.requireKafka(), STRAIN.subList(0, 60));
        results.awaitUntil(() -> results.searched("L1") > 10);

        broker.close();
        broker.open();
        Jobs.publish(config.requireKafka(), STRAIN.subList(60, STRAIN.size()));

        assertThat(StreamFaultsIT.loudCandidates(results.awaitTheEnd(2)))
            .containsExactly(15L, 30L, 58L);
      }
      assertThat(job).isNotDone();
    } finally {
      Logs.close();
    }
    assertThat(
            Files.readString(folder.resolve("log"))
                .lines()
                .filter(
                    line ->
                        line.contains(password) || line.contains("sasl.jaas.config = [hidden]")))
        .isNotEmpty()
        .noneMatch(line -> line.contains(password));
  }

  @Test
  void strainThatExpiredWhileTheJobWasStoppedIsAGap(SharedBroker.Broker broker) throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config = jobs.config(broker.address(), "expired.", "flink.parallelism: 1");
      KafkaSettings kafka = config.requireKafka();
      try (Results results = new Results(kafka);
          Admin admin = Admin.create(kafka.client(Map.of()))) {
        Jobs.publish(kafka, STRAIN.subList(0, 40));
        assertThat(jobs.start(config, null)).isNotDone();
        results.awaitUntil(() -> results.searched("L1") > 18);
        String savepoint = jobs.stopWithSavepoint(folder);
        Jobs.publish(kafka, STRAIN.subList(40, STRAIN.size()));
        admin
            .deleteRecords(
                Map.of(
                    new TopicPartition(kafka.strainTopic(), 0), RecordsToDelete.beforeOffset(80)))
            .all()
            .get();

        Future<Void> job = jobs.start(config, savepoint);

        assertThat(StreamFaultsIT.loudCandidates(results.awaitTheEnd(2))).containsExactly(15L, 58L);
        assertThat(results.background().filter(BackgroundCurve::ended))
            .singleElement()
            .matches(curve -> curve.foregroundSeconds() == 44);
        assertThat(job).isNotDone();
      }
    }
  }

  private static Config authenticated(Jobs jobs, EmbeddedBroker broker, String variable)
      throws IOException {
    return jobs.config(
        broker.bootstrapServers(),
        "sasl.",
        "flink.parallelism: 1",
        "kafka.properties:",
        "  security.protocol: SASL_PLAINTEXT",
        "  sasl.mechanism: PLAIN",
        "  sasl.jaas.config: " + LOGIN.formatted("${env:" + variable + "}") + ";");
  }
}
