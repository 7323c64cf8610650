package org.periastron.search.filter;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.BandKernel;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Correlation;
import org.periastron.search.trigger.MeanAnomalyGrid;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;

/**
 * Computes the full SNR of a peak of the low band, at that instant alone. It adds the rest of the
 * template in stages, the strongest part first, and gives up as soon as the threshold is out of
 * reach: the strongest side harmonic, the dominant harmonic's whole band, the other harmonics, and
 * the chi-squared.
 */
final class PeakExaminer {
  /** The earliest time that a peak may be given, in seconds from the start of its stride. */
  private static final double EARLIEST = -0.75 / Partitioning.SNR_RATE;

  /**
   * For {@link #climb}: the most rounds, the distance of a probe and the longest step in seconds,
   * and the gain in SNR² that earns another round.
   */
  private static final int CLIMBS = 4;

  private static final double PROBE = 0.5 / Partitioning.SNR_RATE;
  private static final double LONGEST_STEP = 6 * PROBE;
  private static final double WORTH_ANOTHER = 1;

  /** A scan, or a harmonic measured slightly off the peak, may underestimate by this factor. */
  private static final double ROUGH = 1.007;

  /** Below this SNR a peak is nearly always noise, and is not worth a {@link #climb}. */
  private static final double CLIMB_FROM = 5.5;

  /** The chi-squared is computed from this SNR, or from the threshold if that is lower. */
  private static final double TESTED_FROM = 4.5;

  private final BandKernel kernel;
  private final HarmonicSum sum;
  private final ReferenceSpectra spectra;
  private final boolean keepsCorrelations;
  private final float[] scanned = new float[BandKernel.SCANNED];

  /** An upper estimate of the peak's full SNR: the lowest that any stage so far has given. */
  private double reachable;

  /** |z_2| at the peak of the last scan. */
  private double scannedMagnitude;

  /**
   * A template that ends {@code seconds} into the stride that starts at the sample {@code stride}.
   */
  record Place(CompressedTemplate template, String detector, long stride, double seconds) {}

  /** The dominant harmonic's own SNR and σ². */
  private record Dominant(double snr, double variance) {}

  PeakExaminer(
      BandKernel kernel,
      ReferenceSpectra spectra,
      SearchSettings settings,
      boolean keepsCorrelations) {
    this.kernel = kernel;
    this.spectra = spectra;
    this.keepsCorrelations = keepsCorrelations;
    sum = new HarmonicSum(kernel, spectra, settings);
  }

  /** Empty if all the harmonics together stay below the threshold of a quiet peak. */
  Optional<Peak> examine(PeakFinder.LowBandPeak found, String detector, long stride) {
    CompressedTemplate template = found.template();
    Thresholds thresholds = found.thresholds();
    double variance = sum.variances.of(template.dominant(), found.seconds());
    double firstSnr = found.magnitude() / Math.sqrt(found.share() * variance);
    if (!(sum.variances.isEnough(template.dominant(), variance)
        && firstSnr >= thresholds.first(found.share()))) {
      return Optional.empty();
    }
    double seconds = follow(found, variance);
    if (!(reachable >= thresholds.quiet())) {
      return Optional.empty();
    }
    sum.variances.measure(template, seconds);
    Dominant dominant = new Dominant(sum.dominantMagnitude() / Math.sqrt(variance), variance);
    int anomaly = sum.bestAnomaly();
    double snr =
        template.harmonics().size() == 1 ? dominant.snr : Math.sqrt(sum.squaredSnr(anomaly));
    if (template.merges()
        && template.harmonics().size() > 1
        && snr >= Math.max(CLIMB_FROM, thresholds.quiet())) {
      seconds = climb(seconds, snr, EARLIEST);
      anomaly = sum.bestAnomaly();
      snr = Math.sqrt(sum.squaredSnr(anomaly));
    }
    if (!(snr >= thresholds.quiet() && Double.isFinite(snr))) {
      return Optional.empty();
    }
    // A peak is a trigger only if a search without quiet peaks would have found it too.
    boolean quiet =
        Math.min(snr, reachable) < thresholds.trigger()
            || firstSnr < thresholds.firstForATrigger(found.share());
    boolean tested = snr >= Math.min(TESTED_FROM, thresholds.trigger());
    return Optional.of(
        describe(
            new Place(template, detector, stride, seconds), anomaly, snr, dominant, tested, quiet));
  }

  /**
   * A template's SNR at an instant, however low it is; empty if too little of the template is on
   * data.
   *
   * @param freedom how many seconds the instant may move either way, to where the SNR peaks
   * @param anomaly in steps of the {@link MeanAnomalyGrid}; empty for the best
   */
  Optional<Peak> measure(Place place, double freedom, OptionalInt anomaly) {
    CompressedTemplate template = place.template;
    double variance = sum.variances.of(template.dominant(), place.seconds);
    if (!sum.variances.isEnough(template.dominant(), variance)) {
      return Optional.empty();
    }
    sum.use(template);
    double earliest = place.seconds - freedom;
    double seconds =
        freedom > 0
            ? Math.min(place.seconds + freedom, peakNear(place.seconds, earliest))
            : place.seconds;
    sum.variances.measure(template, seconds);
    double snr = Math.sqrt(squaredSnrAt(seconds));
    if (freedom > 0 && anomaly.isEmpty() && template.harmonics().size() > 1 && snr >= CLIMB_FROM) {
      seconds = Math.min(place.seconds + freedom, climb(seconds, snr, earliest));
      sum.correlateAll(seconds);
    }
    int chosen = anomaly.orElseGet(sum::bestAnomaly);
    snr = Math.sqrt(sum.squaredSnr(chosen));
    Dominant dominant = new Dominant(sum.dominantMagnitude() / Math.sqrt(variance), variance);
    return snr > 0 && Double.isFinite(snr)
        ? Optional.of(
            describe(
                new Place(template, place.detector, place.stride, seconds),
                chosen,
                snr,
                dominant,
                true,
                false))
        : Optional.empty();
  }

  /** The peak whose harmonics the sum holds. */
  private Peak describe(
      Place place, int anomaly, double snr, Dominant dominant, boolean tested, boolean quiet) {
    CompressedTemplate template = place.template;
    double phase = sum.snr(anomaly).getArgument();
    double curvature = sum.curvature(anomaly);
    Correlation correlation = keepsCorrelations ? sum.correlation() : null;
    ChiSquared test = tested ? sum.test(anomaly) : ChiSquared.NONE;
    PowerMoments moments = PowerMoments.of(template.harmonics(), sum.variances);
    double noiseLevel = spectra.data().noiseLevel();
    double norm = template.dominant().profile().norm() / noiseLevel;
    Trigger trigger =
        new Trigger(
            place.detector,
            GpsTime.ofSample(place.stride).plus(place.seconds),
            template.template(),
            snr,
            phase,
            dominant.snr,
            MeanAnomalyGrid.radians(anomaly),
            test.reduced(),
            test.degreesOfFreedom(),
            moments.trialsHertz(snr),
            // σ² = 4 ∫ |h|² / S df at 1 Mpc, in the detector's present noise.
            4 * sum.variances.total(anomaly) * norm * norm);
    Surroundings around = spectra.data().surroundings();
    return new Peak(
        trigger,
        quiet,
        new Peak.Shape(
            moments.meanF(),
            Math.sqrt(moments.ff()),
            moments.meanJ(),
            curvature,
            Math.sqrt(dominant.variance) / noiseLevel),
        around.pulseSnr(template, place.seconds),
        around.variance(template),
        correlation);
  }

  /**
   * Goes through the stages while {@link #reachable} stays at or above the quiet threshold. If it
   * does so to the end, every harmonic has been correlated at the time of the dominant harmonic's
   * peak, and that time is returned.
   */
  private double follow(PeakFinder.LowBandPeak found, double dominantVariance) {
    List<CompressedHarmonic> harmonics = found.template().harmonics();
    sum.use(found.template());
    reachable = Double.POSITIVE_INFINITY;
    double seconds = found.seconds();
    // Σ |z_j| and Σ σ_j² over the side harmonics so far, and the power of the remaining harmonics.
    double magnitude = 0;
    double variance = 0;
    double rest = found.template().power() - 1;
    for (int h = Math.min(1, harmonics.size() - 1); h < harmonics.size(); h++) {
      if (h > 0) {
        magnitude += sum.correlate(h, seconds).magnitude();
        variance += sum.variances.of(harmonics.get(h), seconds);
        rest -= harmonics.get(h).power();
      }
      double all = dominantVariance * (1 + rest) + variance;
      if (h <= 1) {
        if (h == 1
            && !isInReach(
                found,
                found.magnitude() + magnitude,
                found.share() * dominantVariance + variance,
                all)) {
          return seconds;
        }
        seconds = peakNear(seconds, EARLIEST);
      }
      if (!isInReach(
          found, ROUGH * (scannedMagnitude + magnitude), dominantVariance + variance, all)) {
        return seconds;
      }
    }
    for (int h = 0; h < Math.min(2, harmonics.size()); h++) {
      sum.correlate(h, seconds);
    }
    return seconds;
  }

  /**
   * Lowers {@link #reachable} by one stage's estimate. {@code magnitude} is Σ |z_j|, which is what
   * the harmonics give if one mean anomaly puts them all in phase.
   */
  private boolean isInReach(
      PeakFinder.LowBandPeak found, double magnitude, double variance, double ofAll) {
    reachable =
        Math.min(
            reachable,
            found.thresholds().likelyAtMost(magnitude / Math.sqrt(variance), variance / ofAll));
    return reachable >= found.thresholds().quiet();
  }

  /** The time, within 2 ms of the given time, when the dominant harmonic's whole band peaks. */
  private double peakNear(double seconds, double earliest) {
    kernel.scan(sum.correlate(0, seconds), scanned);
    int best = 0;
    for (int i = 1; i < scanned.length; i++) {
      best = scanned[i] > scanned[best] ? i : best;
    }
    double offset =
        best == 0 || best == scanned.length - 1
            ? 0
            : Maximum.of(best, scanned[best - 1], scanned[best], scanned[best + 1])
                .map(Maximum::offset)
                .orElse(0.0);
    scannedMagnitude = Math.sqrt(scanned[best]);
    return Math.max(
        earliest, seconds + (best + offset - (scanned.length - 1) / 2.0) * BandKernel.SCAN_STEP);
  }

  /**
   * Moves the sum to where all the harmonics together peak, by parabolic steps, and returns that
   * time. The harmonics of a short template overlap, which pulls the dominant harmonic's own peak
   * aside.
   */
  private double climb(double start, double snr, double earliest) {
    double seconds = start;
    double here = snr * snr;
    for (int round = 0; round < CLIMBS; round++) {
      double before = squaredSnrAt(seconds - PROBE);
      double after = squaredSnrAt(seconds + PROBE);
      double curvature = 2 * here - before - after;
      double shift =
          curvature > 0
              ? PROBE * (after - before) / (2 * curvature)
              : Math.copySign(LONGEST_STEP, after - before);
      double next =
          Math.max(earliest, seconds + Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, shift)));
      double there = squaredSnrAt(next);
      if (!(there > here)) {
        sum.correlateAll(seconds);
        break;
      }
      seconds = next;
      if (there < here + WORTH_ANOTHER) {
        break;
      }
      here = there;
    }
    return seconds;
  }

  private double squaredSnrAt(double seconds) {
    sum.correlateAll(seconds);
    return sum.squaredSnr(sum.bestAnomaly());
  }
}
