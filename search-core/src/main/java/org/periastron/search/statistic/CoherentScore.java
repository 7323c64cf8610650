package org.periastron.search.statistic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.detector.Interferometer;

/**
 * How well a lead and the other detectors' SNR series fit one source, and how large a volume those
 * detectors see: the coherent score of Roulet et al. (2024). Not thread-safe.
 *
 * <p>The lead has the SNR ρ_L at time 0. Source j of the {@link SourceSample} reaches detector k at
 * the time d_jk, with the response R_jk. With σ_k the sensitivities, scaled to a root mean square
 * of 1, and ρ² the sum of the squared peak SNRs,
 *
 * <pre>
 * w_jk = R_jk σ_k      x_j² = |Σ_k conj(w_jk) z_k(d_jk)|² / |w_j|²
 * C    = ln (V mean_j[|w_j|³ (ρ_L / x_j)⁶ exp((x_j² - ρ²) / 2)])
 * </pre>
 *
 * <p>V is the volume that the sample stands for. A detector that is too deaf to hear the lead's
 * source takes from C just the ρ_k² / 2 that its noise adds to the rank, and so does no harm.
 */
public final class CoherentScore {
  /** A series has a value at every tick of this many seconds, from -REACH to REACH. */
  public static final double TICK = SourceSample.TICK;

  public static final int REACH = SourceSample.LONGEST;

  /** A rough score takes about this many of the sources for each detector after the first. */
  private static final int ROUGH_SOURCES = 100;

  /**
   * For each detector after the first: the best and the least mean fit, and the fit if a site is
   * unknown.
   */
  private static final double BEST = Math.exp(-1);

  private static final double WORST = 1e-4;
  private static final double UNKNOWN = Math.exp(-5);

  private final int n;
  private final @Nullable SourceSample sources;
  private final double volume;

  /** One detector's complex SNR by tick, about the lead's time. The lead's own has only tick 0. */
  public static final class Series {
    public final float[] real = new float[2 * REACH + 1];
    public final float[] imaginary = new float[real.length];
    public double sensitivity;
    public double peakSquaredSnr;
  }

  /** For one combination of two detectors or more. */
  public CoherentScore(List<String> detectors) {
    n = detectors.size();
    sources =
        detectors.stream().allMatch(Interferometer::isKnown)
            ? SourceSample.of(detectors.stream().map(Interferometer::named).toList())
            : null;
    volume = sources == null ? Math.pow(n, 1.5) : sources.volume;
  }

  /** The upper bound on C. */
  public double most() {
    return Math.log(volume) + (n - 1) * Math.log(BEST);
  }

  /** The mean square of some detectors' sensitivities. */
  public static double meanPower(List<Series> series) {
    double sum = 0;
    for (Series each : series) {
      sum += each.sensitivity * each.sensitivity;
    }
    return sum / series.size();
  }

  /**
   * C, for one series of each detector.
   *
   * @param rough whether a sample of the sources will do, as it does if only the lead is loud
   */
  public double of(List<Series> series, int lead, boolean rough) {
    if (sources == null) {
      return Math.log(volume) + (n - 1) * Math.log(UNKNOWN);
    }
    Series[] all = series.toArray(Series[]::new);
    float[] sigma = new float[n];
    double scale = Math.sqrt(meanPower(series));
    float squaredSnr = 0;
    for (int k = 0; k < n; k++) {
      sigma[k] = (float) (all[k].sensitivity / scale);
      squaredSnr += (float) all[k].peakSquaredSnr;
    }
    float half = (float) LikelihoodRatio.softening(squaredSnr) / 2;
    float own = (float) all[lead].peakSquaredSnr;
    int step = rough ? Math.max(1, sources.size / (ROUGH_SOURCES * (n - 1))) : 1;
    double sum = 0;
    int count = 0;
    for (int j = step / 2; j < sources.size; j += step, count++) {
      int origin = REACH - sources.delays[j * n + lead];
      float re = 0;
      float im = 0;
      float norm = 0;
      for (int k = 0, i = j * n; k < n; k++, i++) {
        float zRe = sigma[k] * all[k].real[origin + sources.delays[i]];
        float zIm = sigma[k] * all[k].imaginary[origin + sources.delays[i]];
        re += sources.real[i] * zRe + sources.imaginary[i] * zIm;
        im += sources.real[i] * zIm - sources.imaginary[i] * zRe;
        norm += sigma[k] * sigma[k] * sources.magnitude[i] * sources.magnitude[i];
      }
      float squared = (re * re + im * im) / norm;
      float nearer = own / Math.max(own, squared);
      sum +=
          norm
              * (float) Math.sqrt(norm)
              * nearer
              * nearer
              * nearer
              * Coherence.roughExp(Math.min(0, half * (squared - squaredSnr)));
    }
    return Math.min(most(), Math.log(volume * (sum / count + Math.pow(WORST, n - 1))));
  }
}
