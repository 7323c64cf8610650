package org.periastron.search;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.Coverage;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.SideHarmonics;
import org.periastron.waveform.noise.NoiseCurve;

/** What to search for, and what to report. Start from {@link #defaults} and change what differs. */
@Supported
public final class SearchSettings implements Serializable {
  private static final long serialVersionUID = 1;

  private WaveformModel model = WaveformModel.ECCENTRIC_3_5PN;
  private @Nullable List<Integer> harmonics;
  private double lowFrequency = 20;
  private double snrThreshold = 4.5;
  private double clusterWindow = 0.25;
  private @Nullable AmplitudeSpectrum assumedSpectrum;
  private List<String> detectors = List.of("H1", "L1");
  private int timeSlides = 2000;
  private double candidateWindow = 0.5;
  private double significantRate = 3e-4;
  private double gateThreshold = 50;
  private double deadline = Double.POSITIVE_INFINITY;
  private int longestLead = 600;
  private @Nullable Statistic statistic;
  private double circularShare = 0.7;
  private @Nullable Double quietPeakRate;
  private double backgroundDays = 7;
  private double signalsPerYear = 120;
  private boolean lowLatency;
  private List<Double> warningSeconds = List.of();
  private List<Region> coarseRegions = List.of();

  private boolean measures = true;
  private Coverage coverage = Coverage.WHOLE;

  private SearchSettings() {}

  public static SearchSettings defaults() {
    return new SearchSettings();
  }

  public WaveformModel model() {
    return model;
  }

  public SearchSettings withModel(WaveformModel value) {
    return with(copy -> copy.model = value);
  }

  /**
   * The j of each line (j, 2) that is filtered, in the templates where it has a useful share. The
   * default is 2 to 4, or 1 to 6 in a model with a merger.
   */
  public List<Integer> harmonics() {
    return harmonics == null ? SideHarmonics.usual(model) : harmonics;
  }

  public SearchSettings withHarmonics(List<Integer> value) {
    if (!value.contains(2) || value.stream().anyMatch(j -> j < 1 || j > 8) || hasRepeats(value)) {
      throw new IllegalArgumentException(
          "harmonics is "
              + value
              + "; it must have 2, the dominant one, and may have others from 1 to 8, each once");
    }
    return with(copy -> copy.harmonics = value.stream().sorted().toList());
  }

  /** Where the templates start, in hertz. */
  public double lowFrequency() {
    return lowFrequency;
  }

  public SearchSettings withLowFrequency(double hertz) {
    return with(copy -> copy.lowFrequency = Require.between("low_frequency_hz", hertz, 10, 200));
  }

  public double snrThreshold() {
    return snrThreshold;
  }

  public SearchSettings withSnrThreshold(double value) {
    return with(copy -> copy.snrThreshold = Require.between("snr_threshold", value, 3, 1000));
  }

  /** A trigger is the loudest peak within this many seconds either side of it. */
  public double clusterWindow() {
    return clusterWindow;
  }

  public SearchSettings withClusterWindow(double seconds) {
    return with(
        copy -> copy.clusterWindow = Require.between("cluster_window_seconds", seconds, 0.02, 60));
  }

  /** The spectrum that strain is assumed to be whitened with, if its messages carry none. */
  public Optional<AmplitudeSpectrum> assumedSpectrum() {
    return Optional.ofNullable(assumedSpectrum);
  }

  public SearchSettings withAssumedSpectrum(NoiseCurve curve) {
    return with(copy -> copy.assumedSpectrum = AmplitudeSpectrum.of(curve));
  }

  /** The detectors that coincidence waits for, in alphabetical order. Others give only triggers. */
  public List<String> detectors() {
    return detectors;
  }

  public SearchSettings withDetectors(List<String> names) {
    names.forEach(StrainSegment::requireDetector);
    if (names.isEmpty() || names.size() > 5 || hasRepeats(names)) {
      throw new IllegalArgumentException(
          "detectors is " + names + "; it must name one to five, each once");
    }
    return with(copy -> copy.detectors = names.stream().sorted().toList());
  }

  /** How many time slides measure the background. They reach 0.05 s for each slide. */
  public int timeSlides() {
    return timeSlides;
  }

  public SearchSettings withTimeSlides(int count) {
    Require.that(
        count >= 2 && count <= 20_000 && count % 2 == 0,
        "time_slides",
        count,
        "an even number from 2 to 20000");
    return with(copy -> copy.timeSlides = count);
  }

  /** A candidate is the best coincidence within this many seconds either side of it. */
  public double candidateWindow() {
    return candidateWindow;
  }

  public SearchSettings withCandidateWindow(double seconds) {
    return with(
        copy -> copy.candidateWindow = Require.between("cluster_window_seconds", seconds, 0.2, 60));
  }

  /**
   * A candidate with a false-alarm rate up to this, in hertz, carries its SNR series and spectra.
   */
  public double significantRate() {
    return significantRate;
  }

  public SearchSettings withSignificantRate(double hertz) {
    return with(copy -> copy.significantRate = Require.between("significant_far_hz", hertz, 0, 1));
  }

  /** Whitened strain is gated around a sample of more than this many standard deviations. */
  public double gateThreshold() {
    return gateThreshold;
  }

  public SearchSettings withGateThreshold(double value) {
    return with(copy -> copy.gateThreshold = Require.between("gate_threshold", value, 7, 1e6));
  }

  /**
   * For how many seconds of the wall clock coincidence waits for a detector. The default is
   * infinite.
   */
  public double deadline() {
    return deadline;
  }

  public SearchSettings withDeadline(double seconds) {
    return with(copy -> copy.deadline = Require.between("deadline_seconds", seconds, 2, 86_400));
  }

  /** How many seconds of one detector's data may wait for another's, whatever the deadline. */
  public int longestLead() {
    return longestLead;
  }

  public SearchSettings withLongestLead(int seconds) {
    return with(
        copy ->
            copy.longestLead = (int) Require.between("longest_lead_seconds", seconds, 24, 86_400));
  }

  /**
   * The ranking statistic. If none is set, a noise model or a savepoint brings its own. Otherwise
   * it is the coherent statistic.
   */
  public Statistic statistic() {
    return statistic == null ? Statistic.COHERENT : statistic;
  }

  public boolean isStatisticSet() {
    return statistic != null;
  }

  public SearchSettings withStatistic(Statistic value) {
    return with(copy -> copy.statistic = value);
  }

  /** The prior probability that a signal is circular, in a bank that has both kinds of template. */
  public double circularShare() {
    return circularShare;
  }

  public SearchSettings withCircularShare(double value) {
    return with(
        copy -> copy.circularShare = Require.between("circular_share", value, 0.001, 0.999));
  }

  /**
   * The rate of peaks under the SNR threshold, in hertz, that the whole bank may have in each
   * detector. These quiet peaks let a weak second detector count, and cost time and memory. The
   * default is min(2500, 400 + templates / 10).
   */
  public double quietPeakRate(int templates) {
    return quietPeakRate == null ? Math.min(2500, 400 + templates / 10.0) : quietPeakRate;
  }

  public SearchSettings withQuietPeakRate(double hertz) {
    return with(copy -> copy.quietPeakRate = Require.between("quiet_peaks_hz", hertz, 0, 1e6));
  }

  /** For how many days of data the likelihood ratio's background is remembered. */
  public double backgroundDays() {
    return backgroundDays;
  }

  public SearchSettings withBackgroundDays(double days) {
    return with(copy -> copy.backgroundDays = Require.between("background_days", days, 0.02, 365));
  }

  /** The prior for p_astro: signals a year that rank above one false alarm a month. */
  public double signalsPerYear() {
    return signalsPerYear;
  }

  public SearchSettings withSignalsPerYear(double count) {
    return with(
        copy -> copy.signalsPerYear = Require.between("signals_per_year", count, 1e-3, 1e8));
  }

  /**
   * Whether the newest half second of strain is searched at once, without the strain after it.
   * Results then come half a second sooner. It suits strain that is whitened causally.
   */
  public boolean isLowLatency() {
    return lowLatency;
  }

  public SearchSettings withLowLatency(boolean value) {
    return with(copy -> copy.lowLatency = value);
  }

  /**
   * The cuts of the early warning, in seconds before the merger, earliest first; by default none.
   */
  public List<Double> warningSeconds() {
    return warningSeconds;
  }

  public SearchSettings withWarningSeconds(List<Double> seconds) {
    seconds.forEach(each -> Require.between("a cut", each, 5, 1000));
    if (seconds.size() > 20 || hasRepeats(seconds)) {
      throw new IllegalArgumentException(
          "seconds is " + seconds + "; it may list up to 20 cuts, each once");
    }
    return with(
        copy -> copy.warningSeconds = seconds.stream().sorted(Comparator.reverseOrder()).toList());
  }

  /**
   * The regions that the bank was placed coarsely over, within which its peaks are refined. By
   * default there are none, and the bank is filtered as it is.
   */
  public List<Region> coarseRegions() {
    return coarseRegions;
  }

  public SearchSettings withCoarseRegions(List<Region> regions) {
    return with(copy -> copy.coarseRegions = List.copyOf(regions));
  }

  /**
   * Whether each significant candidate is measured, which also gives its best fit. By default it
   * is.
   */
  public boolean measures() {
    return measures;
  }

  public SearchSettings withMeasurements(boolean value) {
    return with(copy -> copy.measures = value);
  }

  /** The bounds and vetoes of a search of files; by default none. */
  public Coverage coverage() {
    return coverage;
  }

  public SearchSettings withCoverage(Coverage value) {
    return with(copy -> copy.coverage = value);
  }

  private static boolean hasRepeats(List<?> values) {
    return Set.copyOf(values).size() < values.size();
  }

  private SearchSettings with(Consumer<SearchSettings> change) {
    SearchSettings copy = new SearchSettings();
    copy.model = model;
    copy.harmonics = harmonics;
    copy.lowFrequency = lowFrequency;
    copy.snrThreshold = snrThreshold;
    copy.clusterWindow = clusterWindow;
    copy.assumedSpectrum = assumedSpectrum;
    copy.detectors = detectors;
    copy.timeSlides = timeSlides;
    copy.candidateWindow = candidateWindow;
    copy.significantRate = significantRate;
    copy.gateThreshold = gateThreshold;
    copy.deadline = deadline;
    copy.longestLead = longestLead;
    copy.statistic = statistic;
    copy.circularShare = circularShare;
    copy.quietPeakRate = quietPeakRate;
    copy.backgroundDays = backgroundDays;
    copy.signalsPerYear = signalsPerYear;
    copy.lowLatency = lowLatency;
    copy.warningSeconds = warningSeconds;
    copy.coarseRegions = coarseRegions;

    copy.measures = measures;
    copy.coverage = coverage;
    change.accept(copy);
    return copy;
  }
}
