package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.replay.Publisher;
import org.periastron.cli.replay.Replay;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.strain.Strains;
import org.periastron.search.strain.StrainSegment;

@ExtendWith(SharedBroker.class)
class ReplayInStepIT {
  @Test
  void noDetectorIsSentFarAheadOfOneThatIsWarmingUp(
      SharedBroker.Broker broker, @TempDir Path folder) throws Exception {
    List<Path> files = new ArrayList<>();
    for (Map.Entry<String, Integer> start : Map.of("H1", 0, "L1", 100).entrySet()) {
      files.add(
          Path.of(
              Run.of(
                      "simulate",
                      "--detectors",
                      start.getKey(),
                      "--start",
                      1_400_000_000 + start.getValue(),
                      "--duration",
                      260,
                      "--sample-rate",
                      2048,
                      "--out",
                      folder.resolve(start.getKey()))
                  .succeeded()
                  .out()
                  .strip()));
    }
    KafkaSettings kafka = new KafkaSettings(broker.address(), "in-step.");
    Topics.create(kafka);
    Map<String, Long> reached = new HashMap<>(Map.of("H1", 1_400_000_000L, "L1", 1_400_000_000L));

    try (Replay replay =
            new Replay(
                Strains.of(files, List.of()),
                Config.load(
                    null,
                    List.of(
                        new Config.Flag("a test", "conditioning.warm_up_seconds", "90"),
                        new Config.Flag("a test", "conditioning.spectrum_seconds", "128"))),
                Map.of());
        Publisher publisher = new Publisher(kafka)) {
      for (long second = 1_400_000_000; second < 1_400_000_360; second++) {
        for (StrainSegment sent : replay.send(second, kafka, publisher)) {
          assertThat(sent.start() / SAMPLE_RATE).isEqualTo(reached.get(sent.detector()));
          reached.put(sent.detector(), sent.stop() / SAMPLE_RATE);
          assertThat(reached.get("H1")).isLessThan(reached.get("L1") + 12);
        }
      }
    }

    assertThat(reached).containsEntry("H1", 1_400_000_261L).containsEntry("L1", 1_400_000_361L);
  }
}
