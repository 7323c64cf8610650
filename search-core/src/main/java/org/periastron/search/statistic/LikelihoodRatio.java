package org.periastron.search.statistic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.plan.BankPrior;
import org.periastron.search.plan.NoiseBins;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * The log of the ratio of a coincidence's rates among signals and in noise, up to a constant. Not
 * thread-safe.
 *
 * <pre>L = ln W + C + H + 3 ln σ - 6 ln(ρ / 8) - ln(σ_f / 50 Hz) + Σ_k s_k</pre>
 *
 * <p>W is the {@link BankPrior}, C the {@link Coherence}, H the {@link CommonAnomaly}'s term, and
 * s_k the surprise of each peak in its detector's {@link GlitchRates}. σ is the root mean square of
 * the detectors' sensitivities. The terms in the network SNR ρ and the bandwidth σ_f are what is
 * left of the integrals over distance, phase and time. The parts are those of GstLAL's and PyCBC's
 * statistics (Cannon et al. 2015; Davies et al. 2020).
 */
public final class LikelihoodRatio implements RankingStatistic {
  /** The least L - 3 ln σ that is kept. In any bank, noise exceeds it twice a minute. */
  public static final double FLOOR = 10.5;

  /** In C and H, a higher network SNR is scaled down to this, to allow for calibration errors. */
  private static final double TRUSTED_SNR = 12;

  /** Sensitivities stay within this factor of the reference, in case strain has other units. */
  private static final double WIDEST = 50;

  private final List<String> detectors;
  private final double quietHertz;
  private final BankPrior prior;
  private final NoiseBins bins;
  private final NoiseTest test;

  private final Map<Integer, Known> known = new HashMap<>();
  private final Map<Integer, Coherence> coherences = new HashMap<>();

  private record Known(float logPrior, int bin) {}

  /** The ratio for stored peaks. */
  public LikelihoodRatio(SearchPlan plan) {
    this(plan, false);
  }

  /** The ratio within the coherent statistic, where a peak's shape chooses its glitch rates. */
  public static LikelihoodRatio forLeads(SearchPlan plan) {
    return new LikelihoodRatio(plan, true);
  }

  private LikelihoodRatio(SearchPlan plan, boolean byShape) {
    SearchSettings settings = plan.settings();
    detectors = settings.detectors();
    quietHertz = detectors.size() > 1 ? settings.quietPeakRate(plan.bank().size()) : 0;
    prior = plan.bank().prior();
    bins = plan.bank().noiseBins();
    test = new NoiseTest(settings.model().hasMerger(), byShape);
  }

  /** Quiet peaks gain the most volume for their cost if they are in proportion to the prior. */
  @Override
  public double quietHertz(Template template) {
    return quietHertz * prior.share(template);
  }

  @Override
  public boolean needsSurroundings() {
    return true;
  }

  @Override
  public ScoredPeak score(Peak peak, int detector) {
    return score(peak, detector, peak.trigger().template(), 1);
  }

  /** Scores a peak that comes from one of the bank's templates. */
  public ScoredPeak score(Peak peak, int detector, Template template, double trials) {
    Known row =
        known.computeIfAbsent(
            template.id(),
            id -> new Known((float) Math.log(prior.share(template)), bins.of(template)));
    return score(peak, detector, row.logPrior, row.bin, trials);
  }

  /**
   * Scores a peak that stands for a template with the log prior ln W, in a bin.
   *
   * @param trials how many templates of a fine bank each template of the bin is worth
   */
  public ScoredPeak score(Peak peak, int detector, float logPrior, int bin, double trials) {
    Trigger trigger = peak.trigger();
    NoiseTerms noise = test.of(peak, detector, bin, (int) (trials * bins.size(bin)));
    Peak.Shape shape = peak.shape();
    double level = Math.sqrt(peak.variance());
    return new ScoredPeak(
        trigger.template().id(),
        detector,
        trigger.time().totalNanoseconds(),
        (float) GlitchRates.firstSurprise(noise),
        new SignalTerms(
            peak.quiet(),
            logPrior,
            (float) (trigger.snr() / level),
            (float) trigger.phase(),
            (float) Math.max(1 / WIDEST, Math.min(WIDEST, shape.sensitivity() / level)),
            (float) shape.meanHertz(),
            (float) shape.bandwidth(),
            (float) trigger.meanAnomaly(),
            (float) shape.anomalyCurvature(),
            (float) shape.meanHarmonic()),
        noise);
  }

  @Override
  public double rank(List<ScoredPeak> group, long[] times) {
    int n = group.size();
    SignalTerms[] peaks = new SignalTerms[n];
    double statistic = 0;
    double squaredSnr = 0;
    double bandwidth = 0;
    double power = 0;
    int combination = 0;
    for (int k = 0; k < n; k++) {
      peaks[k] = Objects.requireNonNull(group.get(k).signal());
      statistic += group.get(k).statistic();
      squaredSnr += peaks[k].snr() * peaks[k].snr();
      bandwidth += (double) peaks[k].bandwidth() / n;
      power += (double) peaks[k].sensitivity() * peaks[k].sensitivity() / n;
      combination |= 1 << group.get(k).detector();
    }
    statistic += peaks[0].logPrior() + leftOver(squaredSnr, bandwidth);
    Coherence coherence =
        coherences.computeIfAbsent(
            combination, bits -> new Coherence(DetectorNetwork.names(detectors, bits)));
    if (statistic + coherence.most() < FLOOR) {
      return TOO_COMMON;
    }
    double softening = softening(squaredSnr);
    CommonAnomaly anomaly = CommonAnomaly.of(peaks, softening);
    statistic += anomaly.logMean();
    if (statistic + coherence.most() < FLOOR) {
      return TOO_COMMON;
    }
    statistic += coherence.of(peaks, times, anomaly.phases(), softening, FLOOR - statistic);
    return statistic < FLOOR ? TOO_COMMON : statistic + 1.5 * Math.log(power);
  }

  /** L - 3 ln σ of one peak by itself, however low. */
  public static double alone(ScoredPeak peak) {
    SignalTerms terms = Objects.requireNonNull(peak.signal());
    double squaredSnr = terms.snr() * terms.snr();
    return peak.statistic()
        + terms.logPrior()
        + leftOver(squaredSnr, terms.bandwidth())
        + CommonAnomaly.of(new SignalTerms[] {terms}, softening(squaredSnr)).logMean();
  }

  /** The factor that scales a squared network SNR down to the most that is trusted. */
  static double softening(double squaredSnr) {
    return Math.min(1, TRUSTED_SNR * TRUSTED_SNR / squaredSnr);
  }

  /** -6 ln(ρ / 8) - ln(σ_f / 50 Hz). */
  private static double leftOver(double squaredSnr, double bandwidth) {
    return -Math.log(Math.pow(squaredSnr / 64, 3) * bandwidth / 50);
  }
}
