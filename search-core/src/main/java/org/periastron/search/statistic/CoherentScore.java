package org.periastron.search.statistic;

import java.util.List;
import java.util.Objects;
import org.periastron.search.trigger.Correlation;
import org.periastron.search.trigger.Peak;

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

  /** The highest mean fit, for each detector after the first. */
  private static final double BEST = Math.exp(-1);

  /** A detector counts as at most this many times as sensitive as Advanced LIGO's design. */
  private static final double MOST_SENSITIVE = 2;

  private final int n;
  private final NetworkSources network;

  /** One detector's complex SNR by tick, about the lead's time. The lead's own has only tick 0. */
  public static final class Series {
    public final float[] real = new float[2 * REACH + 1];
    public final float[] imaginary = new float[real.length];
    public double sensitivity;
    public double peakSquaredSnr;

    /** Sets the sensitivity and the height from an exact peak. */
    public void describe(Peak peak) {
      Correlation bands = Objects.requireNonNull(peak.correlation());
      sensitivity =
          peak.shape().sensitivity()
              * Math.sqrt(
                  bands.total(peak.trigger().meanAnomaly())
                      / bands.dominantTotal()
                      / peak.variance());
      peakSquaredSnr = Math.pow(peak.trigger().snr(), 2) / peak.variance();
    }
  }

  /** For one combination of two detectors or more. */
  public CoherentScore(List<String> detectors) {
    n = detectors.size();
    network = NetworkSources.of(detectors, BEST);
  }

  /** The upper bound on C. */
  public double most() {
    return network.most();
  }

  /** 3 ln σ. It is bounded, lest a spectrum that is wrongly low make noise rank as a signal. */
  public static double logVolume(double sensitivity) {
    return 3 * Math.log(Math.min(MOST_SENSITIVE, sensitivity));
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
    SourceSample sources = network.sample();
    if (sources == null) {
      return network.scoreWithNoSample();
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
    return network.score(sum / count);
  }
}
