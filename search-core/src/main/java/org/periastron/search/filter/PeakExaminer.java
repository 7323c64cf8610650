package org.periastron.search.filter;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Trigger;

/**
 * Makes a trigger of a peak of the dominant harmonic. The other harmonics and the signal test are
 * computed at that instant alone, so they cost nothing between peaks.
 *
 * <p>The mean anomaly l multiplies harmonic j by exp(i j l). So the correlation for any l is the
 * sum of z_j exp(-i (j - 2) l), up to a phase. That coherent sum is ours.
 */
final class PeakExaminer {
  /** The mean anomaly is first tried at every so many steps of its grid. */
  private static final int COARSE = 8;

  private final double threshold;
  private final BandSums[] sums;
  private final Variances variances;
  private double real;
  private double imaginary;

  /**
   * A peak of the dominant harmonic near a sample of the current stride.
   *
   * @param sigma what its magnitude is divided by to give an SNR
   */
  record DominantPeak(int sample, PeakInterpolator.Peak peak, double sigma) {
    double snr() {
      return peak.magnitude() / sigma;
    }
  }

  PeakExaminer(SearchSettings settings) {
    threshold = settings.snrThreshold();
    sums =
        Stream.generate(BandSums::new).limit(settings.harmonics().size()).toArray(BandSums[]::new);
    variances = new Variances(settings);
  }

  /** Empty if all the harmonics together stay below the threshold. */
  Optional<Trigger> examine(
      CompressedTemplate cut, DominantPeak found, BlockRing ring, String detector, long stride) {
    List<CompressedHarmonic> harmonics = cut.harmonics();
    double position = found.sample() + found.peak().offset();
    variances.measure(cut, ring.mask(), found.sample());
    for (int h = 1; h < harmonics.size(); h++) {
      sums[h].measure(harmonics.get(h), ring.columns(), position);
    }
    Complex dominant = ComplexUtils.polar2Complex(found.peak().magnitude(), found.peak().phase());
    int anomaly = 0;
    double snr = found.snr();
    double phase = found.peak().phase();
    if (harmonics.size() > 1) {
      int near = best(harmonics, dominant, 0, MeanAnomalyGrid.STEPS, COARSE);
      anomaly = best(harmonics, dominant, near - COARSE / 2, near + COARSE / 2 + 1, 1);
      snr = Math.sqrt(squaredSnr(harmonics, dominant, anomaly));
      phase = Math.atan2(imaginary, real);
    }
    if (!(snr >= threshold && Double.isFinite(snr))) {
      return Optional.empty();
    }

    sums[0].measure(cut.dominant(), ring.columns(), position);
    for (int h = 1; h < harmonics.size(); h++) {
      sums[0].add(sums[h], (2 - harmonics.get(h).j()) * anomaly);
    }
    ChiSquared test = ChiSquared.of(sums[0], variances.byBand(anomaly));
    // σ² = 4 ∫ |h|² / S df at 1 Mpc, in the detector's present noise.
    double sigmaSquared =
        4
            * variances.total(anomaly)
            * Math.pow(cut.dominant().profile().norm() / ring.noiseLevel(), 2);
    return Optional.of(
        new Trigger(
            detector,
            GpsTime.ofSample(stride).plus(position / Partitioning.SNR_RATE),
            cut.template(),
            snr,
            phase,
            found.snr(),
            MeanAnomalyGrid.radians(anomaly),
            test.reduced(),
            test.degreesOfFreedom(),
            GaussianTriggerRate.perSecond(harmonics, variances, snr),
            sigmaSquared));
  }

  private int best(
      List<CompressedHarmonic> harmonics, Complex dominant, int from, int to, int step) {
    int best = from;
    double highest = -1;
    for (int anomaly = from; anomaly < to; anomaly += step) {
      double squared = squaredSnr(harmonics, dominant, anomaly);
      if (squared > highest) {
        best = anomaly;
        highest = squared;
      }
    }
    return best;
  }

  /** It leaves the correlation in {@code real} and {@code imaginary}. */
  private double squaredSnr(List<CompressedHarmonic> harmonics, Complex dominant, int anomaly) {
    real = dominant.getReal();
    imaginary = dominant.getImaginary();
    for (int h = 1; h < harmonics.size(); h++) {
      int turn = (2 - harmonics.get(h).j()) * anomaly;
      real +=
          sums[h].totalReal * MeanAnomalyGrid.cos(turn)
              - sums[h].totalImaginary * MeanAnomalyGrid.sin(turn);
      imaginary +=
          sums[h].totalReal * MeanAnomalyGrid.sin(turn)
              + sums[h].totalImaginary * MeanAnomalyGrid.cos(turn);
    }
    return (real * real + imaginary * imaginary) / variances.total(anomaly);
  }
}
