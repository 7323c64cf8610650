package org.periastron.search.statistic;

import org.periastron.search.trigger.NewSnr;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;

/** Compares a peak with Gaussian noise and with the pulses, which gives its {@link NoiseTerms}. */
public final class NoiseTest {
  /**
   * Outliers begin at the newSNR that a bin's templates, if independent, would reach at this rate.
   */
  private static final double OUTLIER_HERTZ = 3e-4;

  /** About this many templates of a placed bank peak on the same noise, and so are one trial. */
  private static final double TEMPLATES_FOR_EACH_TRIAL = 3;

  /** Pulses are counted from this SNR, which Gaussian noise gives them once in several hours. */
  private static final double PULSES_FROM = 6;

  /** The number of glitches above an SNR ρ goes as ρ^-PULSE_INDEX. */
  private static final double PULSE_INDEX = 1.5;

  /** The trials_hz of the pulses, summed over all of them. */
  private static final double PULSE_TRIALS_HERTZ = 4000;

  /**
   * A template may miss ALLOWED_MISMATCH × (ρ² - ALLOWED_FROM) of the squared SNR. Otherwise a
   * pulse would explain any loud and heavy signal that falls between two templates.
   */
  private static final double ALLOWED_MISMATCH = 0.1;

  private static final double ALLOWED_FROM = 64;

  /** PyCBC Live's cuts for single-detector candidates: newSNR above 9, and chi-squared under 2. */
  private static final double CLEAR_SNR = 9;

  private static final double CLEAR_CHISQ = 2;

  /** In place of PyCBC's cut on duration: no pulse has more than this share of the squared SNR. */
  private static final double CLEAR_OF_PULSES = 0.88;

  private final boolean merges;
  private final boolean byShape;

  /**
   * Templates with no merger skip the pulse test, since a pulse fits a heavy signal better.
   *
   * @param byShape whether clean peaks and clear peaks have bins of their own
   */
  NoiseTest(boolean merges, boolean byShape) {
    this.byShape = byShape;
    this.merges = merges;
  }

  /** The terms of a peak whose template is in a bin of {@code binSize} templates. */
  NoiseTerms of(Peak peak, int detector, int bin, int binSize) {
    Trigger trigger = peak.trigger();
    double snr = trigger.snr() / Math.sqrt(peak.variance());
    double chisq = trigger.chisqDof() == 0 ? 1 : trigger.reducedChisq() / peak.variance();
    double reweighted = NewSnr.of(snr, chisq);
    double pulse = peak.pulseSnr() / Math.sqrt(peak.variance());
    double lead =
        pulse * pulse - snr * snr - ALLOWED_MISMATCH * Math.max(0, snr * snr - ALLOWED_FROM);
    double trials = binSize * trigger.trialsHertz();
    boolean clean = chisq < CLEAR_CHISQ && pulse * pulse < CLEAR_OF_PULSES * snr * snr;
    boolean clear = clean && isLoudAndClean(reweighted, chisq);
    int shape = clear ? 2 : clean ? 1 : 0;
    return new NoiseTerms(
        detector,
        byShape ? bin + shape * NoiseTerms.BINS_OF_A_SHAPE : bin,
        (float) (reweighted * reweighted / 2),
        merges && pulse > 0 ? (float) (lead / 2 + logPulseOdds(pulse)) : Float.NEGATIVE_INFINITY,
        (float) (reweighted - Math.sqrt(2 * Math.log(trials / OUTLIER_HERTZ))),
        (float) Math.log(Math.max(1, reweighted) * trials / TEMPLATES_FOR_EACH_TRIAL),
        merges && lead > 0 && pulse > PULSES_FROM
            ? NoiseTerms.Look.PULSE
            : clear ? NoiseTerms.Look.SIGNAL : NoiseTerms.Look.UNCLEAR);
  }

  /** Whether a peak is clear, as far as its newSNR and its reduced chi-squared can tell. */
  public static boolean isLoudAndClean(double reweighted, double chisq) {
    return reweighted > CLEAR_SNR && chisq < CLEAR_CHISQ;
  }

  /** ln[p(x) / (x PULSE_TRIALS_HERTZ)], where p is the power-law density of a glitch's SNR x. */
  private static double logPulseOdds(double x) {
    return Math.log(PULSE_INDEX / (PULSES_FROM * PULSE_TRIALS_HERTZ * x))
        - (PULSE_INDEX + 1) * Math.log(Math.max(1, x / PULSES_FROM));
  }
}
