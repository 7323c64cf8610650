package org.periastron.cli;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * The run of commit f3c4b63, with the likelihood ratio, causal whitening, two cuts of early
 * warning, and a placed bank of templates with a merger: families of long ones, and short ones that
 * stand alone.
 *
 * <p>At the savepoint the ranking holds a closed signal with its best fit, a single, learned
 * glitches, a signal whose best fit is under way, and a signal that is only announced. Another
 * signal has been warned of, and merges after the savepoint.
 */
final class SecondLongRun extends LongRun {
  private static final List<String> TOPICS =
      List.of("triggers", "candidates", "singles", "warnings", "background", "noise-model");

  private static final Template LONG = new Template(0, Binary.withoutSpin(3.9, 3.692), 0.05);
  private static final Template SHORT = new Template(0, Binary.withoutSpin(17, 16), 0);

  SecondLongRun() {
    super(2, 128, 176);
  }

  @Override
  public String prefix() {
    return "long-2.";
  }

  @Override
  public List<String> settings() {
    return List.of(
        "strain.lldd: [H1, L1]",
        "search.model: eccentric-imr",
        "coincidence.time_slides: 200",
        "coincidence.measure: true",
        "conditioning.whitening: causal",
        "conditioning.warm_up_seconds: 16",
        "conditioning.spectrum_seconds: 16",
        "early_warning.seconds: [10, 5]");
  }

  @Override
  public void writeBank(Path file) throws IOException {
    Files.copy(folder.resolve("bank.csv"), file, StandardCopyOption.REPLACE_EXISTING);
  }

  @Override
  int strainRecords() {
    return DETECTORS.size() * savedSeconds;
  }

  @Override
  void addTo(double[] strain, String detector) {
    boolean hanford = detector.equals("H1");
    // The two detectors' arms are nearly opposed.
    int sign = hanford ? 1 : -1;
    for (double end : new double[] {24.4, 112.6, 127.4, 160.3}) {
      addSignal(strain, SHORT, 4, end, sign * 11);
    }
    addSignal(strain, LONG, 36, 136.5, sign * 30);
    if (hanford) {
      addSignal(strain, SHORT, 4, 101.2, 14);
    }
    for (double centre = hanford ? 40.3 : 47.7; centre < 170; centre += 26) {
      addBlip(strain, centre);
    }
  }

  @Override
  void assertAsReleased(Results results, KafkaSettings kafka)
      throws IOException, InterruptedException {
    // A revision with a fit waits for its measurement, which may end after the ranking has.
    int candidates = Files.readAllLines(folder.resolve("candidates.jsonl")).size();
    results.awaitUntil(
        () -> results.of(kafka.candidatesTopic()).stream().distinct().count() >= candidates);
    for (String topic : TOPICS) {
      SameMessages.assertAgree(
          results.of(kafka.topicPrefix() + topic), folder.resolve(topic + ".jsonl"));
    }
  }

  /** Records a run that was left alone, less what a second run had sent before its savepoint. */
  void record(Results alone, String alonePrefix, Results stopped) throws IOException {
    for (String topic : TOPICS) {
      List<String> after = new ArrayList<>(alone.of(alonePrefix + topic));
      after.removeAll(stopped.of(prefix() + topic));
      SameMessages.record(after, folder.resolve(topic + ".jsonl"));
    }
  }

  /** A sine-Gaussian of about one cycle at 90 Hz. */
  private static void addBlip(double[] strain, double centre) {
    for (int i = (int) ((centre - 0.1) * SAMPLE_RATE); i < (centre + 0.1) * SAMPLE_RATE; i++) {
      double time = (double) i / SAMPLE_RATE - centre;
      strain[i] += 9e-22 * Math.exp(-Math.pow(time / 0.006, 2)) * Math.cos(2 * Math.PI * 90 * time);
    }
  }
}
