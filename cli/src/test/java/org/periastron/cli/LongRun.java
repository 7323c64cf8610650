package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.frame.Frames;
import org.periastron.formats.lldd.Chunk;
import org.periastron.search.Whitened;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.bank.Template;

/**
 * A job on some minutes of live frames, the savepoint that a release took of it, and what that
 * release found in the rest of the frames when it was left alone. At the savepoint a frame is half
 * received.
 */
public abstract class LongRun {
  static final List<String> DETECTORS = List.of("H1", "L1");

  private static final int FRAME_SECONDS = 8;

  final Path folder;
  final int savedSeconds;
  private final int seconds;

  LongRun(int release, int savedSeconds, int seconds) {
    folder = SharedData.checkout().resolve("cli/src/test/resources/long-run-" + release);
    this.savedSeconds = savedSeconds;
    this.seconds = seconds;
  }

  /** The run of each release, oldest first. */
  public static List<LongRun> all() {
    return List.of(new FirstLongRun(), new SecondLongRun());
  }

  /** The start of the topics' names. The savepoint holds their offsets. */
  public abstract String prefix();

  /** Lines of the job's configuration. */
  public abstract List<String> settings();

  public abstract void writeBank(Path file) throws IOException;

  /** How many records of whitened strain the job had read at the savepoint. */
  abstract int strainRecords();

  /** Adds the signals and glitches to a detector's raw noise. */
  abstract void addTo(double[] strain, String detector);

  /** Holds all that a restored job has sent to what the release sent. */
  abstract void assertAsReleased(Results results, KafkaSettings kafka)
      throws IOException, InterruptedException;

  /** The savepoint, which is unpacked into a folder if it is kept as an archive. */
  public Path savepoint(Path scratch) throws IOException {
    Path archive = folder.resolve("savepoint.tar.zst");
    if (!Files.exists(archive)) {
      return folder.resolve("savepoint");
    }
    try (TarArchiveInputStream files =
        new TarArchiveInputStream(new ZstdInputStream(Files.newInputStream(archive)))) {
      new Expander().expand(files, scratch.resolve(toString()));
    }
    return scratch.resolve(toString()).resolve("savepoint");
  }

  /** A time between the savepoint and the end, in seconds from {@link Whitened#START}. */
  public double halfWay() {
    return savedSeconds + (seconds - savedSeconds) * 3 / 8.0;
  }

  /** Gives new topics as many records as the job had read at the savepoint. */
  public void publishThePast(KafkaSettings kafka) throws Exception {
    Jobs.send(kafka, frames(kafka, true));
    Jobs.send(
        kafka,
        Collections.nCopies(
            strainRecords(), new ProducerRecord<>(kafka.strainTopic(), new byte[1])));
  }

  /** The chunks of the frames before the savepoint, or after it with the end markers. */
  public List<ProducerRecord<String, byte[]>> frames(KafkaSettings kafka, boolean before) {
    List<double[]> strain = DETECTORS.stream().map(this::strain).toList();
    List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
    for (int from = 0; from <= seconds; from += FRAME_SECONDS) {
      for (int i = 0; i < DETECTORS.size(); i++) {
        List<byte[]> messages =
            from == seconds
                ? List.of(Chunk.endMarker())
                : chunks(DETECTORS.get(i), strain.get(i), from);
        for (int part = 0; part < messages.size(); part++) {
          if (before == (from < savedSeconds || (from == savedSeconds && part == 0))) {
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
    results.awaitUntil(
        () ->
            results.background().anyMatch(BackgroundCurve::ended)
                && results.progress().filter(each -> each.ended()).distinct().count() == 2);
    assertAsReleased(results.awaitQuiet(), kafka);
    assertThat(results.of(kafka.rejectedTopic())).isEmpty();
  }

  @Override
  public String toString() {
    return String.valueOf(folder.getFileName());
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

  private double[] strain(String detector) {
    ColouredNoise noise = new ColouredNoise(Whitened.NOISE, SAMPLE_RATE, 11, detector);
    double[] strain = new double[seconds * SAMPLE_RATE];
    for (int s = 0; s < seconds; s++) {
      System.arraycopy(
          noise.second(Whitened.START + s).samples(), 0, strain, s * SAMPLE_RATE, SAMPLE_RATE);
    }
    addTo(strain, detector);
    return strain;
  }

  /**
   * Adds a template's dominant harmonic to raw strain, at an optimal SNR.
   *
   * @param before how many seconds before its end the signal may start
   */
  static void addSignal(
      double[] strain, Template template, int before, double endSeconds, double snr) {
    double end = before + endSeconds % 1;
    double[] raw =
        Whitened.dominantHarmonic(template, before + 4, SAMPLE_RATE, end, f -> Complex.ONE);
    double[] white =
        Whitened.dominantHarmonic(
            template,
            before + 4,
            SAMPLE_RATE,
            end,
            f -> new Complex(1 / Whitened.NOISE.amplitude(f)));
    double own = Math.sqrt(2 * Arrays.stream(white).map(x -> x * x).sum() / SAMPLE_RATE);
    for (int i = 0; i < raw.length; i++) {
      strain[((int) endSeconds - before) * SAMPLE_RATE + i] += raw[i] * snr / own;
    }
  }
}
