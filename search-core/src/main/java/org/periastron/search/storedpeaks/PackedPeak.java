package org.periastron.search.storedpeaks;

import java.util.List;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.statistic.SignalTerms;

/** A peak as a few ints of an array, in half the memory that its objects take. */
final class PackedPeak {
  /**
   * Ints in a plain peak: the time (two), the statistic, and flags. The flags are 0 if no terms
   * follow, and otherwise {@code bin << 8 | look << 2 | quiet << 1 | 1}.
   */
  private static final int PLAIN = 4;

  private static final int WITH_TERMS = 17;
  private static final List<NoiseTerms.Look> LOOKS = List.of(NoiseTerms.Look.values());

  private PackedPeak() {}

  static int width(ScoredPeak peak) {
    return peak.signal() == null ? PLAIN : WITH_TERMS;
  }

  /** Writes a peak from index {@code at}, without its template and detector. */
  static void put(ScoredPeak peak, int[] into, int at) {
    into[at] = (int) (peak.time() >> Integer.SIZE);
    into[at + 1] = (int) peak.time();
    into[at + 2] = Float.floatToRawIntBits(peak.statistic());
    SignalTerms signal = peak.signal();
    NoiseTerms noise = peak.noise();
    if (signal != null && noise != null) {
      into[at + 3] =
          noise.bin() << 8 | LOOKS.indexOf(noise.look()) << 2 | (signal.quiet() ? 2 : 0) | 1;
      float[] terms = {
        signal.logPrior(),
        signal.snr(),
        signal.phase(),
        signal.sensitivity(),
        signal.meanHertz(),
        signal.bandwidth(),
        signal.meanAnomaly(),
        signal.anomalyCurvature(),
        signal.meanHarmonic(),
        noise.gaussian(),
        noise.pulse(),
        noise.excess(),
        noise.logTrials()
      };
      for (int i = 0; i < terms.length; i++) {
        into[at + PLAIN + i] = Float.floatToRawIntBits(terms[i]);
      }
    }
  }

  static long time(int[] from, int at) {
    return (long) from[at] << Integer.SIZE | Integer.toUnsignedLong(from[at + 1]);
  }

  static ScoredPeak get(int[] from, int at, int template, int detector) {
    float statistic = Float.intBitsToFloat(from[at + 2]);
    int flags = from[at + 3];
    if (flags == 0) {
      return new ScoredPeak(template, detector, time(from, at), statistic, null, null);
    }
    float[] t = new float[WITH_TERMS - PLAIN];
    for (int i = 0; i < t.length; i++) {
      t[i] = Float.intBitsToFloat(from[at + PLAIN + i]);
    }
    return new ScoredPeak(
        template,
        detector,
        time(from, at),
        statistic,
        new SignalTerms((flags & 2) != 0, t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8]),
        new NoiseTerms(
            detector, flags >> 8, t[9], t[10], t[11], t[12], LOOKS.get((flags & 0xff) >> 2)));
  }
}
