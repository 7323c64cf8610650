package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.frame.Frames;
import org.periastron.formats.lldd.Chunk;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.Whitened;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.SharedData;

/**
 * A job on 320 s of live frames, the savepoint that a release took of it after 240 s, and what that
 * release found in the rest when it was left alone.
 *
 * <p>At the savepoint a frame is half received, and the ranking holds open and closed candidates,
 * three removed signals, and the side peaks of a signal of SNR 60.
 */
public final class LongRun {
  public static final String PREFIX = "long.";
  public static final List<String> SETTINGS =
      List.of(
          "strain.lldd: [H1, L1]",
          "search.snr_threshold: 3.6",
          "coincidence.time_slides: 400",
          "conditioning.warm_up_seconds: 16",
          "conditioning.spectrum_seconds: 16");

  /** How far the detectors have been searched at the savepoint, in seconds. */
  static final double SAVED_AT = 237.9;

  private static final List<String> DETECTORS = List.of("H1", "L1");
  private static final int SECONDS = 320;
  private static final int SAVED_SECONDS = 240;
  private static final int FRAME_SECONDS = 8;

  /** End times, and SNRs in each detector. */
  private static final double[][] SIGNALS = {
    {60.6, 12}, {130.6, 60}, {180.7, 5.5}, {228.4, 14}, {280.6, 6}
  };

  private final Path folder;

  /** The run as the release with this version of the formats saved it. */
  public LongRun(int version) {
    folder = SharedData.checkout().resolve("cli/src/test/resources/long-run-" + version);
  }

  public Path savepoint() {
    return folder.resolve("savepoint");
  }

  public static void writeBank(Path file) {
    CsvBank.write(file, Jobs.BANK);
  }

  /** Gives new topics as many records as the job had read at the savepoint. */
  public static void publishThePast(KafkaSettings kafka) throws Exception {
    Jobs.send(kafka, frames(kafka, true));
    Jobs.send(
        kafka,
        Collections.nCopies(
            DETECTORS.size() * (SAVED_SECONDS - 1),
            new ProducerRecord<>(kafka.strainTopic(), new byte[1])));
  }

  /** The chunks of the frames before the savepoint, or after it with the end markers. */
  public static List<ProducerRecord<String, byte[]>> frames(KafkaSettings kafka, boolean before) {
    List<double[]> strain = DETECTORS.stream().map(LongRun::strain).toList();
    List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
    for (int from = 0; from <= SECONDS; from += FRAME_SECONDS) {
      for (int i = 0; i < DETECTORS.size(); i++) {
        List<byte[]> messages =
            from == SECONDS
                ? List.of(Chunk.endMarker())
                : chunks(DETECTORS.get(i), strain.get(i), from);
        for (int part = 0; part < messages.size(); part++) {
          if (before == (from < SAVED_SECONDS || (from == SAVED_SECONDS && part == 0))) {
            records.add(
                new ProducerRecord<>(
                    kafka.topicPrefix() + "frames." + DETECTORS.get(i), messages.get(part)));
          }
        }
      }
    }
    return records;
  }

  /** Waits for a restored job's end, and holds all that it sent to what the release sent. */
  public void assertCarriedOn(Results results, KafkaSettings kafka)
      throws InterruptedException, IOException {
    List<String> triggers = lines("triggers.csv");
    List<String> candidates = lines("candidates.csv");
    results.awaitUntil(
        () ->
            results.background().anyMatch(BackgroundCurve::ended)
                && results.progress().filter(each -> each.ended()).distinct().count() == 2);
    results.awaitQuiet();

    ReleasedResults.assertTriggers(triggerRows(results), triggers);
    ReleasedResults.assertCandidates(candidateRows(results, kafka), candidates);
    ReleasedResults.assertBackground(backgroundRows(results), lines("background.csv"));
    assertThat(results.of(kafka.rejectedTopic())).isEmpty();
  }

  /** Records a run that was left alone, less what a second run had sent before its savepoint. */
  void record(Results alone, KafkaSettings aloneTopics, Results stopped, KafkaSettings topics)
      throws IOException {
    write("triggers.csv", triggerRows(alone), triggerRows(stopped));
    write("candidates.csv", candidateRows(alone, aloneTopics), candidateRows(stopped, topics));
    write("background.csv", backgroundRows(alone), backgroundRows(stopped));
  }

  private void write(String name, List<String> all, List<String> before) throws IOException {
    List<String> rows = new ArrayList<>(all);
    rows.removeAll(before.subList(1, before.size()));
    Files.write(folder.resolve(name), rows);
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

  private static List<byte[]> chunks(String detector, double[] strain, int from) {
    byte[] file =
        new Frames()
            .frame(Whitened.START + from, FRAME_SECONDS)
            .channel(
                detector + ":TEST-STRAIN",
                SAMPLE_RATE,
                Arrays.copyOfRange(
                    strain, from * SAMPLE_RATE, (from + FRAME_SECONDS) * SAMPLE_RATE))
            .bytes();
    return Chunk.split(from, Whitened.START + from, file).stream().map(Chunk::encode).toList();
  }

  private static double[] strain(String detector) {
    ColouredNoise noise = new ColouredNoise(Whitened.NOISE, SAMPLE_RATE, 11, detector);
    double[] strain = new double[SECONDS * SAMPLE_RATE];
    for (int s = 0; s < SECONDS; s++) {
      System.arraycopy(
          noise.second(Whitened.START + s).samples(), 0, strain, s * SAMPLE_RATE, SAMPLE_RATE);
    }
    for (double[] signal : SIGNALS) {
      double end = 12 + signal[0] % 1;
      double[] raw =
          Whitened.dominantHarmonic(Jobs.BANK.get(10), 16, SAMPLE_RATE, end, f -> Complex.ONE);
      double[] white =
          Whitened.dominantHarmonic(
              Jobs.BANK.get(10),
              16,
              SAMPLE_RATE,
              end,
              f -> new Complex(1 / Whitened.NOISE.amplitude(f)));
      double snr = Math.sqrt(2 * Arrays.stream(white).map(x -> x * x).sum() / SAMPLE_RATE);
      for (int i = 0; i < raw.length; i++) {
        strain[((int) signal[0] - 12) * SAMPLE_RATE + i] += raw[i] * signal[1] / snr;
      }
    }
    return strain;
  }
}
