package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.signal.Fourier;

/**
 * The part of the PSD drift that the conditioner is too slow to correct. The conditioner divides by
 * the variance of the last 32 s, so what remains is (mean power of the last 8 s) / (mean power of
 * the last 32 s). Both powers are taken from 32 to 480 Hz, the band of Mozzon et al. (2020). They
 * are not weighted like a template's power, since 8 s would then be too short to measure.
 */
final class FastDrift {
  static final int SECONDS = 32;

  private static final int CHUNK = SAMPLE_RATE / 4;
  private static final int CHUNKS = SECONDS * SAMPLE_RATE / CHUNK;
  private static final int RECENT_CHUNKS = CHUNKS / 4;
  private static final int BIN_HERTZ = SAMPLE_RATE / CHUNK;
  private static final int FIRST_BIN = 32 / BIN_HERTZ;
  private static final int STOP_BIN = 480 / BIN_HERTZ;

  /** A chunk with this many times the median power, four standard deviations up, is a transient. */
  private static final double OUTLIER = 1.4;

  /** The variance is held between 1/MOST and MOST: a larger change is not drift. */
  private static final double MOST = 1.5;

  /** If the PSD jumps by this factor, the whitening has followed a step, and the past is void. */
  private static final double STEP = 1.3;

  /** Each chunk's power before whitening, newest last; NaN where there was no usable data. */
  private final double[] powers = new double[CHUNKS];

  private double variance = 1;
  private double lastLevel = Double.NaN;

  FastDrift() {
    Arrays.fill(powers, Double.NaN);
  }

  /** Takes the next second. A gap has no spectrum. */
  void push(StrainSegment second, Optional<AmplitudeSpectrum> spectrum) {
    int count = SAMPLE_RATE / CHUNK;
    System.arraycopy(powers, count, powers, 0, CHUNKS - count);
    BitSet unusable = second.unusable();
    double level = spectrum.map(FastDrift::level).orElse(Double.NaN);
    if (Math.abs(Math.log(level / lastLevel)) > Math.log(STEP)) {
      Arrays.fill(powers, Double.NaN);
    }
    lastLevel = spectrum.isPresent() ? level : lastLevel;
    for (int i = 0; i < count; i++) {
      powers[CHUNKS - count + i] =
          spectrum.isPresent() && unusable.get(i * CHUNK, (i + 1) * CHUNK).isEmpty()
              ? level * power(second.samples(), i * CHUNK)
              : Double.NaN;
    }
    double ratio = mean(RECENT_CHUNKS) / mean(CHUNKS);
    variance = Double.isFinite(ratio) ? Math.max(1 / MOST, Math.min(MOST, ratio)) : 1;
  }

  double variance() {
    return variance;
  }

  /** The geometric mean of the PSD over the band. It undoes the conditioner's own rescaling. */
  private static double level(AmplitudeSpectrum spectrum) {
    double sum = 0;
    int count = 0;
    for (int f = FIRST_BIN * BIN_HERTZ; f < STOP_BIN * BIN_HERTZ; f++) {
      double response = spectrum.response(f);
      if (response > 0) {
        sum += Math.log(response);
        count++;
      }
    }
    return Math.exp(-2 * sum / count);
  }

  private static double power(float[] samples, int from) {
    double[] chunk = new double[CHUNK];
    Arrays.setAll(chunk, i -> samples[from + i]);
    Fourier.plan(CHUNK).realForward(chunk);
    return StatUtils.sumSq(chunk, 2 * FIRST_BIN, 2 * (STOP_BIN - FIRST_BIN));
  }

  /** The mean power of the latest chunks, without outliers; NaN if too few are usable. */
  private double mean(int chunks) {
    double[] sorted =
        Arrays.stream(powers, CHUNKS - chunks, CHUNKS).filter(Double::isFinite).sorted().toArray();
    return sorted.length < RECENT_CHUNKS / 2
        ? Double.NaN
        : Arrays.stream(sorted)
            .filter(power -> power < OUTLIER * sorted[sorted.length / 2])
            .average()
            .orElse(Double.NaN);
  }
}
