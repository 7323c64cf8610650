package org.periastron.search.statistic;

import java.util.List;

/**
 * How well the times, phases and amplitudes of peaks in several detectors fit one source, and how
 * large a volume those detectors see. It is the coherent score of Roulet et al. (2024), with each
 * SNR series modelled from its peak, which is ours. Not thread-safe.
 *
 * <p>A peak has the time t_k, the complex SNR z_k and the sensitivity σ_k. Source j of the {@link
 * SourceSample} has the delay d_jk and the response R_jk. With f and σ_f the mean and spread of the
 * template's frequency, and ρ² = Σ |z_k|²,
 *
 * <pre>
 * w_jk = R_jk σ_k      δ_k = d_jk - t_k      a_k = |w_jk z_k|
 * x_j² = (|Σ_k conj(w_jk) z_k exp(2πi f δ_k)|² - (2π σ_f)² Σ_{k&lt;l} a_k a_l (δ_k - δ_l)²) / |w_j|²
 * C    = ln (V mean_j[|w_j|³ exp((x_j² - ρ²) / 2)])
 * </pre>
 *
 * <p>V is the volume that the sample stands for.
 */
final class Coherence {
  /** A source is skipped if its delay alone lowers the exponent by this much. */
  private static final double OUT_OF_REACH = 7;

  /** The highest mean fit, for each detector after the first. */
  private static final double BEST = Math.exp(-1.5);

  /**
   * Most groups are noise, and fit no source. So one source in FIRST_TRIED is summed first. All are
   * summed only if NEAR_ENOUGH × (that estimate + 1) exceeds the sum that is needed.
   */
  private static final int FIRST_TRIED = 8;

  private static final double NEAR_ENOUGH = 2;

  private final int n;
  private final NetworkSources network;

  /** By detector: σ², σ |z|, the time in ticks, and the ticks that are within reach. */
  private final float[] power;

  private final float[] size;
  private final float[] time;
  private final int[] from;
  private final int[] to;

  /** By detector and tick, σ z exp(2πi f δ). */
  private final float[][] real;

  private final float[][] imaginary;

  /** For one combination of detectors, each of which has a peak. */
  Coherence(List<String> detectors) {
    n = detectors.size();
    network = NetworkSources.of(detectors, BEST);
    power = new float[n];
    size = new float[n];
    time = new float[n];
    from = new int[n];
    to = new int[n];
    real = new float[n][2 * SourceSample.LONGEST + 1];
    imaginary = new float[n][2 * SourceSample.LONGEST + 1];
  }

  /** The upper bound on C, with σ scaled to a root mean square of 1. */
  double most() {
    return network.most();
  }

  /**
   * C, with σ scaled to a root mean square of 1.
   *
   * @param times in GPS nanoseconds
   * @param phases of the z_k
   * @param softening the factor on the exponent, at most 1
   * @param needed a C below this value may be only a rough estimate
   */
  double of(SignalTerms[] peaks, long[] times, double[] phases, double softening, double needed) {
    SourceSample sources = network.sample();
    if (sources == null) {
      return network.scoreWithNoSample();
    }
    double squaredSnr = 0;
    double meanPower = 0;
    double hertz = 0;
    double bandwidth = 0;
    for (SignalTerms peak : peaks) {
      squaredSnr += softening * peak.snr() * peak.snr();
      meanPower += (double) peak.sensitivity() * peak.sensitivity() / n;
      hertz += (double) peak.meanHertz() / n;
      bandwidth += (double) peak.bandwidth() / n;
    }
    double spread = 2 * Math.PI * bandwidth * SourceSample.TICK;
    for (int k = 0; k < n; k++) {
      power[k] = (float) (peaks[k].sensitivity() * peaks[k].sensitivity() / meanPower);
      size[k] = (float) Math.sqrt(softening * power[k]) * peaks[k].snr();
      time[k] = (float) ((double) (times[k] - times[0]) * 1e-9 / SourceSample.TICK);
      double first = peaks[0].snr() * peaks[0].snr();
      double own = peaks[k].snr() * peaks[k].snr();
      double reach =
          k == 0 ? 0 : 1 + Math.sqrt(2 * OUT_OF_REACH * (1 / first + 1 / own) / softening) / spread;
      tabulate(k, reach, phases[k], 2 * Math.PI * hertz * SourceSample.TICK);
    }
    double wanted = sources.size * Math.exp(needed) / network.volume();
    double total =
        FIRST_TRIED * sum(sources, FIRST_TRIED, (float) squaredSnr, (float) (spread * spread));
    if (NEAR_ENOUGH * (total + 1) > wanted) {
      total = sum(sources, 1, (float) squaredSnr, (float) (spread * spread));
    }
    return network.score(total / sources.size);
  }

  private void tabulate(int k, double reach, double phase, double turn) {
    from[k] = (int) Math.max(-SourceSample.LONGEST, Math.ceil(time[k] - reach));
    to[k] = (int) Math.min(SourceSample.LONGEST, Math.floor(time[k] + reach));
    double start = phase + turn * (from[k] - time[k]);
    double re = size[k] * Math.cos(start);
    double im = size[k] * Math.sin(start);
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    for (int tick = from[k]; tick <= to[k]; tick++) {
      real[k][tick + SourceSample.LONGEST] = (float) re;
      imaginary[k][tick + SourceSample.LONGEST] = (float) im;
      double next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
  }

  /** Σ_j over one source in {@code step}. The sum over k and l is (Σ a) (Σ a δ²) - (Σ a δ)². */
  private double sum(SourceSample sample, int step, float squaredSnr, float squaredSpread) {
    if (from[1] > to[1]) {
      return 0;
    }
    int first = sample.firstFrom[from[1] + SourceSample.LONGEST];
    int stop = sample.firstFrom[to[1] + SourceSample.LONGEST + 1];
    if (n == 2) {
      return sumForAPair(sample, first, stop, step, squaredSnr, squaredSpread);
    }
    double sum = 0;
    for (int j = first; j < stop; j += step) {
      if (!isInReach(sample, j)) {
        continue;
      }
      float re = 0;
      float im = 0;
      float norm = 0;
      float a = 0;
      float aDelta = 0;
      float aDeltaSquared = 0;
      for (int k = 0, i = j * n; k < n; k++, i++) {
        int tick = sample.delays[i];
        float zRe = real[k][tick + SourceSample.LONGEST];
        float zIm = imaginary[k][tick + SourceSample.LONGEST];
        re += sample.real[i] * zRe + sample.imaginary[i] * zIm;
        im += sample.real[i] * zIm - sample.imaginary[i] * zRe;
        norm += power[k] * sample.magnitude[i] * sample.magnitude[i];
        float own = sample.magnitude[i] * size[k];
        float delta = (float) tick - time[k];
        a += own;
        aDelta += own * delta;
        aDeltaSquared += own * delta * delta;
      }
      float squared =
          (re * re + im * im - squaredSpread * (a * aDeltaSquared - aDelta * aDelta)) / norm;
      sum += norm * (float) Math.sqrt(norm) * roughExp((squared - squaredSnr) / 2);
    }
    return sum;
  }

  /** {@link #sum} with the sums over k written out, since nearly every group is a pair. */
  private float sumForAPair(
      SourceSample sample, int first, int stop, int step, float squaredSnr, float squaredSpread) {
    float firstRe = real[0][SourceSample.LONGEST];
    float firstIm = imaginary[0][SourceSample.LONGEST];
    float[] secondRe = real[1];
    float[] secondIm = imaginary[1];
    float stiffness = squaredSpread * size[0] * size[1];
    float sum = 0;
    for (int i = 2 * first; i < 2 * stop; i += 2 * step) {
      int tick = sample.delays[i + 1];
      float zRe = secondRe[tick + SourceSample.LONGEST];
      float zIm = secondIm[tick + SourceSample.LONGEST];
      float re =
          sample.real[i] * firstRe
              + sample.imaginary[i] * firstIm
              + sample.real[i + 1] * zRe
              + sample.imaginary[i + 1] * zIm;
      float im =
          sample.real[i] * firstIm
              - sample.imaginary[i] * firstRe
              + sample.real[i + 1] * zIm
              - sample.imaginary[i + 1] * zRe;
      float a = sample.magnitude[i];
      float b = sample.magnitude[i + 1];
      float norm = power[0] * a * a + power[1] * b * b;
      float delta = (float) tick - time[1];
      float squared = (re * re + im * im - stiffness * a * b * delta * delta) / norm;
      sum += norm * (float) Math.sqrt(norm) * roughExp((squared - squaredSnr) / 2);
    }
    return sum;
  }

  private boolean isInReach(SourceSample sample, int j) {
    for (int k = 2; k < n; k++) {
      if (sample.delays[j * n + k] < from[k] || sample.delays[j * n + k] > to[k]) {
        return false;
      }
    }
    return true;
  }

  /** (1 + x/64)⁶⁴, for x up to 0. It is within a fifth of exp(x) down to -5, and far faster. */
  static float roughExp(float x) {
    // The clamp keeps a negligible result from becoming a slow denormal. A branch costs more.
    float y = Math.max(0.5f, 1 + x / 64);
    for (int i = 0; i < 6; i++) {
      y *= y;
    }
    return y;
  }
}
