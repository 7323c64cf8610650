package org.periastron.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.trigger.Trigger;

/**
 * The run of commit 7fed132, with the Gaussian statistic. At the savepoint the ranking holds open
 * and closed candidates, three removed signals, and the side peaks of a signal of SNR 60.
 */
final class FirstLongRun extends LongRun {
  /** How far the detectors have been searched at the savepoint, in seconds. */
  static final double SAVED_AT = 237.9;

  /** End times, and SNRs in each detector. */
  private static final double[][] SIGNALS = {
    {60.6, 12}, {130.6, 60}, {180.7, 5.5}, {228.4, 14}, {280.6, 6}
  };

  FirstLongRun() {
    super(1, 240, 320);
  }

  @Override
  public String prefix() {
    return "long.";
  }

  @Override
  public List<String> settings() {
    return List.of(
        "strain.lldd: [H1, L1]",
        "search.snr_threshold: 3.6",
        "coincidence.time_slides: 400",
        "conditioning.warm_up_seconds: 16",
        "conditioning.spectrum_seconds: 16");
  }

  @Override
  public void writeBank(Path file) {
    CsvBank.write(file, Jobs.BANK);
  }

  @Override
  int strainRecords() {
    return DETECTORS.size() * (savedSeconds - 1);
  }

  @Override
  void addTo(double[] strain, String detector) {
    for (double[] signal : SIGNALS) {
      addSignal(strain, Jobs.BANK.get(10), 12, signal[0], signal[1]);
    }
  }

  @Override
  void assertAsReleased(Results results, KafkaSettings kafka) throws IOException {
    FirstReleaseResults.assertTriggers(triggerRows(results), lines("triggers.csv"));
    FirstReleaseResults.assertCandidates(candidateRows(results, kafka), lines("candidates.csv"));
    FirstReleaseResults.assertBackground(backgroundRows(results), lines("background.csv"));
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  private static List<String> triggerRows(Results results) {
    return table(
        "id,snr,reduced_chisq",
        results.triggers().stream()
            .sorted(Comparator.comparing(Trigger::id))
            .map(each -> each.id() + "," + each.snr() + "," + each.reducedChisq()));
  }

  private static List<String> candidateRows(Results results, KafkaSettings kafka) {
    return table(
        "candidate,ranking_statistic,far_hz",
        results.of(kafka.candidatesTopic()).stream()
            .map(CandidateMessages::candidate)
            .map(
                each ->
                    "%s revision %d followed up in %d%s,%s,%s"
                        .formatted(
                            each.id(),
                            each.revision(),
                            each.followUp().detectors().size(),
                            each.farIsUpperLimit() ? " limit" : "",
                            each.rankingStatistic(),
                            each.farHertz())));
  }

  private static List<String> backgroundRows(Results results) {
    return table(
        "louder,ranking_statistic,background_seconds",
        results
            .background()
            .flatMap(
                curve ->
                    curve.points().stream()
                        .map(
                            point ->
                                "%d at %d after %d messages,%s,%s"
                                    .formatted(
                                        point.count(),
                                        curve.rankedUntil().seconds(),
                                        curve.candidateMessages(),
                                        point.statistic(),
                                        curve.backgroundSeconds()))));
  }

  private static List<String> table(String header, Stream<String> rows) {
    return Stream.concat(Stream.of(header), rows.distinct()).toList();
  }
}
