package org.periastron.flink.serialization;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.statistic.SignalTerms;

/** The saved form of peaks' likelihood-ratio terms, packed as bytes because peaks are many. */
final class TermsV1 {
  private static final int NOISE_BYTES = 2 + Short.BYTES + 4 * Float.BYTES;
  static final int PEAK_BYTES = NOISE_BYTES + 1 + 9 * Float.BYTES;

  private TermsV1() {}

  static byte[] of(List<NoiseTerms> peaks) {
    ByteBuffer bytes = ByteBuffer.allocate(peaks.size() * NOISE_BYTES);
    peaks.forEach(peak -> put(peak, bytes));
    return bytes.array();
  }

  static List<NoiseTerms> restored(byte[] saved) {
    ByteBuffer bytes = ByteBuffer.wrap(saved);
    return Stream.generate(() -> noise(bytes)).limit(saved.length / NOISE_BYTES).toList();
  }

  /** Writes nothing for a peak of the Gaussian statistic. */
  static void put(ScoredPeak peak, ByteBuffer bytes) {
    SignalTerms signal = peak.signal();
    if (signal != null) {
      bytes
          .put((byte) (signal.quiet() ? 1 : 0))
          .putFloat(signal.logPrior())
          .putFloat(signal.snr())
          .putFloat(signal.phase())
          .putFloat(signal.sensitivity())
          .putFloat(signal.meanHertz())
          .putFloat(signal.bandwidth())
          .putFloat(signal.meanAnomaly())
          .putFloat(signal.anomalyCurvature())
          .putFloat(signal.meanHarmonic());
      put(Objects.requireNonNull(peak.noise()), bytes);
    }
  }

  /** Reads one peak's terms from the buffer, which is empty under the Gaussian statistic. */
  static ScoredPeak peak(int template, int detector, long time, float statistic, ByteBuffer bytes) {
    return bytes.hasRemaining()
        ? new ScoredPeak(template, detector, time, statistic, signal(bytes), noise(bytes))
        : new ScoredPeak(template, detector, time, statistic, null, null);
  }

  private static SignalTerms signal(ByteBuffer bytes) {
    return new SignalTerms(
        bytes.get() == 1,
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat());
  }

  /** The look is a letter, which is a capital in flagged time. */
  private static void put(NoiseTerms noise, ByteBuffer bytes) {
    char look =
        switch (noise.look()) {
          case SIGNAL -> 's';
          case PULSE -> 'p';
          case UNCLEAR -> 'u';
        };
    bytes
        .put((byte) noise.detector())
        .putShort((short) noise.bin())
        .putFloat(noise.gaussian())
        .putFloat(noise.pulse())
        .putFloat(noise.excess())
        .putFloat(noise.logTrials())
        .put((byte) (noise.flagged() ? Character.toUpperCase(look) : look));
  }

  private static NoiseTerms noise(ByteBuffer bytes) {
    byte look = bytes.get(bytes.position() + NOISE_BYTES - 1);
    return new NoiseTerms(
        bytes.get(),
        bytes.getShort(),
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat(),
        bytes.getFloat(),
        switch (Character.toLowerCase(bytes.get())) {
          case 's' -> NoiseTerms.Look.SIGNAL;
          case 'p' -> NoiseTerms.Look.PULSE;
          default -> NoiseTerms.Look.UNCLEAR;
        },
        Character.isUpperCase(look));
  }
}
