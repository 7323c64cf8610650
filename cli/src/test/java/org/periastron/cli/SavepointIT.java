package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.Whitened;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.SharedData;
import org.slf4j.LoggerFactory;

/**
 * A savepoint that an earlier build wrote must restore in every later one. It was taken after 12 s,
 * between two signals. Never replace it: for a new version of the state, add another, by running
 * this test with -Dsavepoint.into=FOLDER.
 */
@ExtendWith(SharedBroker.class)
@Timeout(100)
class SavepointIT {
  private static final Path SAVEPOINT =
      SharedData.checkout().resolve("cli/src/test/resources/savepoint-1");
  private static final int RECORDS_SAVED = 24;
  private static final List<StrainSegment> STRAIN =
      Jobs.sideBySide(
          Stream.of("H1", "L1")
              .map(name -> Whitened.untilTheEnd(name, Jobs.strain(name, 32, 7.3, 12.3))));

  @TempDir Path folder;

  @Test
  void theFirstVersionRestoresWithItsStrainItsCandidatesAndItsBackground(SharedBroker.Broker broker)
      throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config = jobs.config(broker.address(), "saved.", "flink.parallelism: 3");
      KafkaSettings kafka = config.requireKafka();
      try (Results results = new Results(kafka)) {
        Jobs.publish(kafka, STRAIN.subList(0, RECORDS_SAVED));
        if (System.getProperty("savepoint.into") != null) {
          assertThat(
                  jobs.start(jobs.config(broker.address(), "saved.", "flink.parallelism: 2"), null))
              .isNotDone();
          results.awaitUntil(() -> results.searched("L1") > 10.9);
          Files.move(
              Path.of(URI.create(jobs.stopWithSavepoint(folder))),
              Path.of(System.getProperty("savepoint.into")));
          return;
        }
        Jobs.publish(kafka, STRAIN.subList(RECORDS_SAVED, STRAIN.size()));

        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        Logger clock = (Logger) LoggerFactory.getLogger("org.periastron.flink.AdvanceWatermark");
        clock.setLevel(Level.WARN);
        clock.addAppender(log);
        Future<Void> job = jobs.start(config, SAVEPOINT.toUri().toString());

        results.awaitUntil(
            () ->
                job.isDone()
                    || (results.background().anyMatch(BackgroundCurve::ended)
                        && results.of(kafka.candidatesTopic()).size() >= 3));
        assertThat(job).isNotDone();
        assertThat(log.list)
            .singleElement()
            .asString()
            .contains("statistic gaussian, so the job keeps");
        assertThat(results.progress())
            .allMatch(progress -> Whitened.secondsFromStart(progress.searchedUntil()) > 11);
        assertThat(results.background().filter(BackgroundCurve::ended))
            .singleElement()
            .matches(curve -> curve.foregroundSeconds() == 32);
        assertThat(
                results.lastRevisions().stream()
                    .map(CandidateMessages::candidate)
                    .sorted(Comparator.comparing(Candidate::time)))
            .hasSize(2)
            .allSatisfy(
                candidate -> {
                  assertThat(candidate.networkSnr()).isCloseTo(12 * Math.sqrt(2), within(2.5));
                  assertThat(candidate.revision()).isEqualTo(1);
                  assertThat(candidate.followUp().detectors()).hasSize(2);
                });
      }
    }
  }

  @Test
  void theNewStatisticIsRefusedIfItIsAskedFor(SharedBroker.Broker broker) throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config =
          jobs.config(
              broker.address(),
              "asked.",
              "coincidence.statistic: likelihood-ratio",
              "flink.parallelism: 1");
      assertThatThrownBy(jobs.start(config, SAVEPOINT.toUri().toString())::get)
          .rootCause()
          .hasMessageContaining("coincidence.statistic was gaussian and is likelihood-ratio");
    }
  }

  @Test
  void anotherBankOrOtherSettingsAreRefusedByName(SharedBroker.Broker broker) throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      CsvBank.write(folder.resolve("bank.csv"), Jobs.BANK.subList(0, 39));
      Config config =
          jobs.config(
              broker.address(),
              "other.",
              "search.harmonics: [2]",
              "coincidence.deadline_seconds: 10",
              "flink.parallelism: 1");

      Future<Void> job = jobs.start(config, SAVEPOINT.toUri().toString());

      assertThatThrownBy(job::get)
          .rootCause()
          .hasMessageContainingAll(
              "the bank was 40 templates", "search.harmonics was [2, 3, 4] and is [2]")
          .hasMessageNotContaining("deadline");
    }
  }
}
