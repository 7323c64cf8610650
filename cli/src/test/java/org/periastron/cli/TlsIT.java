package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.cli.local.EmbeddedBroker;
import org.periastron.formats.config.Config;
import org.periastron.search.Whitened;

/** Kafka over TLS, with and without a certificate for the client. */
@Timeout(100)
class TlsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSearchWorksAndAWrongCertificateIsOneLine(boolean mutual) throws Exception {
    SelfSigned own = SelfSigned.in(folder, "own");
    SelfSigned stranger = SelfSigned.in(folder, "stranger");
    Map<String, String> settings = new HashMap<>(stores(own, own));
    settings.put("listener.security.protocol.map", "PLAINTEXT:SSL,CONTROLLER:PLAINTEXT");
    settings.put("inter.broker.listener.name", "PLAINTEXT");
    settings.put("listener.name.plaintext.ssl.client.auth", mutual ? "required" : "none");
    try (EmbeddedBroker broker = new EmbeddedBroker(folder.resolve("kafka"), settings);
        Jobs jobs = new Jobs(folder)) {
      config(jobs, broker, mutual ? stores(own, stranger) : stores(stranger, null));
      Run.of("watch", "--config", folder.resolve("job.yaml"))
          .wasRefusedFor("TLS failed; check the certificates");

      Config config = config(jobs, broker, stores(own, mutual ? own : null));
      assertThat(jobs.start(config, null)).isNotDone();
      try (Results results = new Results(config.requireKafka())) {
        Jobs.publish(
            config.requireKafka(),
            Jobs.sideBySide(
                Stream.of("H1", "L1")
                    .map(name -> Whitened.untilTheEnd(name, Jobs.strain(name, 16, 9.3)))));
        assertThat(StreamFaultsIT.loudCandidates(results.awaitTheEnd(2))).containsExactly(9L);
      }
    }
  }

  private static Map<String, String> stores(SelfSigned trusted, @Nullable SelfSigned shown)
      throws IOException {
    Map<String, String> stores =
        new HashMap<>(
            Map.of(
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                trusted.certificate().toString()));
    if (shown != null) {
      Path both = Path.of(shown.key() + ".both");
      Files.writeString(
          both, Files.readString(shown.key()) + Files.readString(shown.certificate()));
      stores.putAll(Map.of("ssl.keystore.type", "PEM", "ssl.keystore.location", both.toString()));
    }
    return stores;
  }

  private static Config config(Jobs jobs, EmbeddedBroker broker, Map<String, String> stores)
      throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of("flink.parallelism: 1", "kafka.properties:", "  security.protocol: SSL"));
    stores.forEach((name, value) -> lines.add("  " + name + ": " + value));
    return jobs.config(broker.bootstrapServers(), "tls.", lines.toArray(String[]::new));
  }
}
