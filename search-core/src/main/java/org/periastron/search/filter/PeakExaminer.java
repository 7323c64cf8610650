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
import org.periastron.search.trigger.Peak;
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

  /**
   * The search over time: its rounds, its probes and its longest step in samples, and the gain in
   * SNR² that earns another round.
   */
  private static final int CLIMBS = 4;

  private static final double PROBE = 0.5;
  private static final double LONGEST_STEP = 3;
  private static final double WORTH_ANOTHER = 1;

  /** Below this SNR a peak is nearly always noise, and is not worth that search. */
  private static final double CLIMB_FROM = 5.5;

  /** The chi-squared is computed from this SNR, or from the threshold if that is lower. */
  private static final double TESTED_FROM = 4.5;

  /** The curvature in the mean anomaly is measured so many steps of its grid either side. */
  private static final int ANOMALY_PROBE = MeanAnomalyGrid.STEPS / 8;

  private final BandSums[] sums;
  private final Variances variances;
  private double real;
  private double imaginary;

  /**
   * A peak of the dominant harmonic near a sample of the current stride.
   *
   * @param sigma what its magnitude is divided by to give an SNR
   */
  record DominantPeak(int sample, PeakInterpolator.Peak peak, double sigma, Thresholds thresholds) {
    double snr() {
      return peak.magnitude() / sigma;
    }
  }

  PeakExaminer(SearchSettings settings) {

    sums =
        Stream.generate(BandSums::new).limit(settings.harmonics().size()).toArray(BandSums[]::new);
    variances = new Variances(settings);
  }

  /** Empty if all the harmonics together stay below the threshold of a quiet peak. */
  Optional<Peak> examine(
      CompressedTemplate cut,
      DominantPeak found,
      StrainHistory history,
      String detector,
      long stride) {
    BlockRing ring = history.ring();
    Thresholds thresholds = found.thresholds();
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
      anomaly = bestAnomaly(harmonics, dominant);
      snr = Math.sqrt(squaredSnr(harmonics, dominant, anomaly));
      phase = Math.atan2(imaginary, real);
    }
    if (!(snr >= thresholds.quiet() && Double.isFinite(snr))) {
      return Optional.empty();
    }
    ChiSquared test = ChiSquared.NONE;
    if (snr >= Math.min(TESTED_FROM, thresholds.trigger())) {
      sums[0].measure(cut.dominant(), ring.columns(), position);
      if (cut.merges() && harmonics.size() > 1 && snr >= CLIMB_FROM) {
        position = climb(harmonics, position, snr);
        dominant = measuredDominant();
        anomaly = bestAnomaly(harmonics, dominant);
        snr = Math.sqrt(squaredSnr(harmonics, dominant, anomaly));
        phase = Math.atan2(imaginary, real);
        if (snr < thresholds.quiet()) {
          return Optional.empty();
        }
      }
      for (int h = 1; h < harmonics.size(); h++) {
        sums[0].add(sums[h], (2 - harmonics.get(h).j()) * anomaly);
      }
      test = ChiSquared.of(sums[0], variances.byBand(anomaly));
    }
    PowerMoments moments = PowerMoments.of(harmonics, variances);
    // σ² = 4 ∫ |h|² / S df at 1 Mpc, in the detector's present noise.
    double sigmaSquared =
        4
            * variances.total(anomaly)
            * Math.pow(cut.dominant().profile().norm() / ring.noiseLevel(), 2);
    Trigger trigger =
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
            moments.trialsHertz(snr),
            sigmaSquared);
    return Optional.of(
        new Peak(
            trigger,
            snr < thresholds.trigger() || found.snr() < thresholds.triggerDominant(),
            new Peak.Shape(
                moments.meanF(),
                Math.sqrt(moments.ff()),
                moments.meanJ(),
                anomalyCurvature(harmonics, dominant, anomaly),
                found.sigma() / ring.noiseLevel()),
            history.surroundings().pulseSnr(cut, position),
            history.surroundings().variance(cut)));
  }

  private double anomalyCurvature(
      List<CompressedHarmonic> harmonics, Complex dominant, int anomaly) {
    double fall =
        2 * squaredSnr(harmonics, dominant, anomaly)
            - squaredSnr(harmonics, dominant, anomaly - ANOMALY_PROBE)
            - squaredSnr(harmonics, dominant, anomaly + ANOMALY_PROBE);
    return Math.max(0, fall / (4 * (1 - MeanAnomalyGrid.cos(ANOMALY_PROBE))));
  }

  /**
   * Moves the sums to where all the harmonics together peak, by parabolic steps, and returns that
   * position. The harmonics of a short template overlap, which pulls the dominant one's own peak
   * aside.
   */
  private double climb(List<CompressedHarmonic> harmonics, double start, double snr) {
    double position = start;
    double here = snr * snr;
    for (int round = 0; round < CLIMBS; round++) {
      double before = squaredSnrAt(harmonics, position - PROBE);
      double after = squaredSnrAt(harmonics, position + PROBE);
      double curvature = 2 * here - before - after;
      double shift =
          curvature > 0
              ? PROBE * (after - before) / (2 * curvature)
              : Math.copySign(LONGEST_STEP, after - before);
      double next =
          Math.max(
              PeakInterpolator.EARLIEST,
              position + Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, shift)));
      double there = squaredSnrAt(harmonics, next);
      if (!(there > here)) {
        squaredSnrAt(harmonics, position);
        break;
      }
      position = next;
      if (there < here + WORTH_ANOTHER) {
        break;
      }
      here = there;
    }
    return position;
  }

  private double squaredSnrAt(List<CompressedHarmonic> harmonics, double position) {
    for (int h = 0; h < harmonics.size(); h++) {
      sums[h].moveTo(position);
    }
    return squaredSnr(harmonics, measuredDominant(), bestAnomaly(harmonics, measuredDominant()));
  }

  private Complex measuredDominant() {
    return new Complex(sums[0].totalReal, sums[0].totalImaginary);
  }

  private int bestAnomaly(List<CompressedHarmonic> harmonics, Complex dominant) {
    int near = best(harmonics, dominant, 0, MeanAnomalyGrid.STEPS, COARSE);
    return best(harmonics, dominant, near - COARSE / 2, near + COARSE / 2 + 1, 1);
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
