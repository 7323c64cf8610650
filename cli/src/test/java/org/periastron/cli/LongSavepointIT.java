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
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;

/** A job restored from a release's {@link LongRun} goes on as that release would have. */
@ExtendWith(SharedBroker.class)
@Timeout(150)
class LongSavepointIT {
  @TempDir Path folder;

  @Test
  void theFirstReleaseCarriesOnWithItsTriggersItsRatesAndItsBackground(SharedBroker.Broker broker)
      throws Exception {
    LongRun run = new LongRun(1);
    try (Jobs jobs = new Jobs(folder)) {
      Config config = config(jobs, broker, LongRun.PREFIX, 3);
      KafkaSettings kafka = config.requireKafka();
      try (Results results = new Results(kafka)) {
        LongRun.publishThePast(kafka);
        Jobs.send(kafka, LongRun.frames(kafka, false));
        Future<Void> job = jobs.start(config, run.savepoint().toUri().toString());

        run.assertCarriedOn(results, kafka);
        assertThat(job).isNotDone();
      }
    }
  }

  /** Run alone, at a release, with -Drecord.version=N. An earlier record is never replaced. */
  @Test
  @EnabledIfSystemProperty(named = "record.version", matches = "\\d+")
  void recordThisRelease(SharedBroker.Broker broker) throws Exception {
    LongRun run = new LongRun(Integer.getInteger("record.version"));
    assertThat(run.savepoint()).doesNotExist();
    try (Jobs jobs = new Jobs(folder)) {
      Config saved = config(jobs, broker, LongRun.PREFIX, 2);
      Config whole = config(jobs, broker, "alone.", 2);
      KafkaSettings kafka = saved.requireKafka();
      try (Results stopped = new Results(kafka);
          Results alone = new Results(whole.requireKafka())) {
        Jobs.send(kafka, LongRun.frames(kafka, true));
        assertThat(jobs.start(saved, null)).isNotDone();
        stopped.awaitUntil(
            () -> Math.min(stopped.searched("H1"), stopped.searched("L1")) > LongRun.SAVED_AT);
        Path savepoint = Path.of(URI.create(jobs.flink().stopWithSavepoint(folder)));
        PathUtils.copyDirectory(savepoint, Files.createDirectories(run.savepoint()));

        Jobs.send(whole.requireKafka(), LongRun.frames(whole.requireKafka(), true));
        Jobs.send(whole.requireKafka(), LongRun.frames(whole.requireKafka(), false));
        assertThat(jobs.start(whole, null)).isNotDone();
        run.record(
            alone.awaitTheEnd(2).awaitQuiet(), whole.requireKafka(), stopped.awaitQuiet(), kafka);
      }
    }
  }

  private static Config config(
      Jobs jobs, SharedBroker.Broker broker, String prefix, int parallelism) throws Exception {
    Config config =
        jobs.config(
            broker.address(),
            prefix,
            Stream.concat(LongRun.SETTINGS.stream(), Stream.of("flink.parallelism: " + parallelism))
                .toArray(String[]::new));
    Topics.create(config.requireKafka(), config.frameTopics().values());
    return config;
  }
}
