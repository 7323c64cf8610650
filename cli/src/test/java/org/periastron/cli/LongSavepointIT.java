package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;

/** A job restored from a release's {@link LongRun} goes on as that release would have. */
@ExtendWith(SharedBroker.class)
@Timeout(150)
class LongSavepointIT {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("org.periastron.cli.LongRun#all")
  void aReleasesJobCarriesOnWithItsTriggersItsRatesAndItsBackground(
      LongRun run, SharedBroker.Broker broker) throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config = config(run, jobs, broker, run.prefix(), 3);
      KafkaSettings kafka = config.requireKafka();
      try (Results results = new Results(kafka)) {
        run.publishThePast(kafka);
        Jobs.send(kafka, run.frames(kafka, false));
        Future<Void> job = jobs.start(config, run.savepoint(folder).toUri().toString());

        run.assertCarriedOn(results, kafka);
        assertThat(job).isNotDone();
      }
    }
  }

  /**
   * Run alone, at a release, with -Drecord=true. An earlier record is never replaced. Then pack the
   * savepoint with {@code tar c savepoint | zstd --long}, which finds the strain that it repeats.
   */
  @Test
  @EnabledIfSystemProperty(named = "record", matches = "true")
  void recordThisRelease(SharedBroker.Broker broker) throws Exception {
    SecondLongRun run = new SecondLongRun();
    assertThat(run.savepoint(folder)).doesNotExist();
    try (Jobs jobs = new Jobs(folder)) {
      Config saved = config(run, jobs, broker, run.prefix(), 2);
      Config whole = config(run, jobs, broker, "alone.", 2);
      KafkaSettings kafka = saved.requireKafka();
      try (Results stopped = new Results(kafka);
          Results alone = new Results(whole.requireKafka())) {
        Jobs.send(kafka, run.frames(kafka, true));
        assertThat(jobs.start(saved, null)).isNotDone();
        stopped.awaitUntil(
            () -> Math.min(stopped.searched("H1"), stopped.searched("L1")) > run.savedSeconds - 1);
        Path savepoint = Path.of(URI.create(jobs.stopWithSavepoint(folder)));
        PathUtils.copyDirectory(savepoint, Files.createDirectories(run.savepoint(folder)));

        Jobs.send(whole.requireKafka(), run.frames(whole.requireKafka(), true));
        Jobs.send(whole.requireKafka(), run.frames(whole.requireKafka(), false));
        assertThat(jobs.start(whole, null)).isNotDone();
        run.record(alone.awaitTheEnd(2).awaitQuiet(), "alone.", stopped.awaitQuiet());
      }
    }
  }

  private Config config(
      LongRun run, Jobs jobs, SharedBroker.Broker broker, String prefix, int parallelism)
      throws Exception {
    run.writeBank(folder.resolve("bank.csv"));
    Config config =
        jobs.config(
            broker.address(),
            prefix,
            Stream.concat(run.settings().stream(), Stream.of("flink.parallelism: " + parallelism))
                .toArray(String[]::new));
    Topics.create(config.requireKafka(), config.frameTopics().values());
    return config;
  }
}
