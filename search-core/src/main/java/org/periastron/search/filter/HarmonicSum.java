package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.BandKernel;
import org.periastron.search.kernel.BandSums;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.trigger.Correlation;
import org.periastron.search.trigger.MeanAnomalyGrid;

/**
 * A template's correlation at one instant, with all its harmonics. Not thread-safe.
 *
 * <p>The mean anomaly l multiplies harmonic j by exp(i j l). So the correlation for any l is Σ_j
 * z_j exp(-i (j - 2) l), up to a phase. That coherent sum is ours. An {@code anomaly} is l in steps
 * of the {@link MeanAnomalyGrid}.
 */
final class HarmonicSum {
  /** The spacing of the first, coarse search over the mean anomaly, in steps. */
  private static final int COARSE = 16;

  /** The curvature in the mean anomaly is measured at this many steps either side. */
  private static final int PROBE = MeanAnomalyGrid.STEPS / 8;

  final Variances variances;

  private final BandKernel kernel;
  private final ReferenceSpectra spectra;
  private final BandSums[] sums;

  /** For each harmonic, 2 - j: the multiple of l that its correlation is rotated by. */
  private final int[] turns;

  private List<CompressedHarmonic> harmonics = List.of();
  private double real;
  private double imaginary;

  HarmonicSum(BandKernel kernel, ReferenceSpectra spectra, SearchSettings settings) {
    this.kernel = kernel;
    this.spectra = spectra;
    variances = new Variances(settings, spectra);
    sums =
        Stream.generate(BandSums::new).limit(settings.harmonics().size()).toArray(BandSums[]::new);
    turns = new int[sums.length];
  }

  void use(CompressedTemplate template) {
    harmonics = template.harmonics();
  }

  /** Correlates harmonic h of the list, for a template that ends at a time in the stride. */
  BandSums correlate(int h, double seconds) {
    CompressedHarmonic harmonic = harmonics.get(h);
    turns[h] = 2 - harmonic.j();
    kernel.sum(harmonic.ratio(), spectra.spectrum(harmonic), seconds, sums[h]);
    return sums[h];
  }

  void correlateAll(double seconds) {
    for (int h = 0; h < harmonics.size(); h++) {
      correlate(h, seconds);
    }
  }

  double dominantMagnitude() {
    return sums[0].magnitude();
  }

  int bestAnomaly() {
    if (harmonics.size() == 1) {
      return 0;
    }
    int best = 0;
    double highest = -1;
    for (int anomaly = 0; anomaly < MeanAnomalyGrid.STEPS; anomaly += COARSE) {
      double squared = squaredSnr(anomaly);
      if (squared > highest) {
        best = anomaly;
        highest = squared;
      }
    }
    for (int step = COARSE / 2; step > 0; step /= 2) {
      double before = squaredSnr(best - step);
      double after = squaredSnr(best + step);
      if (before > highest || after > highest) {
        best += after > before ? step : -step;
        highest = after > before ? after : before;
      }
    }
    return best;
  }

  /** ρ²(l) = |Σ_j z_j exp(-i (j - 2) l)|² / σ²(l). Call {@link Variances#measure} first. */
  double squaredSnr(int anomaly) {
    real = sums[0].totalReal;
    imaginary = sums[0].totalImaginary;
    for (int h = 1; h < harmonics.size(); h++) {
      double cos = MeanAnomalyGrid.cos(turns[h] * anomaly);
      double sin = MeanAnomalyGrid.sin(turns[h] * anomaly);
      real += sums[h].totalReal * cos - sums[h].totalImaginary * sin;
      imaginary += sums[h].totalReal * sin + sums[h].totalImaginary * cos;
    }
    return (real * real + imaginary * imaginary) / variances.total(anomaly);
  }

  Complex snr(int anomaly) {
    squaredSnr(anomaly);
    return new Complex(real, imaginary).divide(Math.sqrt(variances.total(anomaly)));
  }

  /** The curvature c in ρ²(l + Δl) ≈ ρ²(l) - 2c (1 - cos Δl), about the given anomaly l. */
  double curvature(int anomaly) {
    double fall =
        2 * squaredSnr(anomaly) - squaredSnr(anomaly - PROBE) - squaredSnr(anomaly + PROBE);
    return Math.max(0, fall / (4 * (1 - MeanAnomalyGrid.cos(PROBE))));
  }

  /** A copy of the sums and their variances. Call {@link Variances#measure} first. */
  Correlation correlation() {
    int count = harmonics.size();
    Correlation copy =
        new Correlation(
            new int[count],
            new float[count][],
            new float[count][],
            new float[count][],
            new double[Correlation.ANOMALIES],
            variances.overlaps());
    for (int h = 0; h < count; h++) {
      copy.lines()[h] = harmonics.get(h).j();
      copy.real()[h] = sums[h].real.clone();
      copy.imaginary()[h] = sums[h].imaginary.clone();
      copy.variance()[h] = variances.byBand(h).clone();
    }
    Arrays.setAll(
        copy.totals(),
        step -> variances.total(step * MeanAnomalyGrid.STEPS / Correlation.ANOMALIES));
    return copy;
  }

  /** The chi-squared test. It overwrites the dominant harmonic's correlation, so call it last. */
  ChiSquared test(int anomaly) {
    for (int h = 1; h < harmonics.size(); h++) {
      sums[0].add(
          sums[h],
          (float) MeanAnomalyGrid.cos(turns[h] * anomaly),
          (float) MeanAnomalyGrid.sin(turns[h] * anomaly));
    }
    return ChiSquared.of(sums[0], variances.totalByBand(anomaly));
  }
}
