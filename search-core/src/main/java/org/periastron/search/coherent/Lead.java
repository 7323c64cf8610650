package org.periastron.search.coherent;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.filter.ExactFilter;
import org.periastron.search.refine.Neighbours;
import org.periastron.search.statistic.CoherentScore;
import org.periastron.search.statistic.LikelihoodRatio;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.SnrSeries;
import org.periastron.search.trigger.Trigger;

/** A lead that is ready to be followed, and measures its template in the other detectors. */
final class Lead {
  /** How far a follower's peak may move from the scan's loudest sample, in seconds. */
  private static final double FREEDOM = 0.002;

  /** The most that the neighbours are expected to add to a rank in the followers. */
  private static final double MOST_FROM_NEIGHBOURS = 1;

  final Trigger trigger;
  final Part part;

  /** L₁ + ln Z. Without neighbours, Z is the share of one fine template in the cell. */
  final double alone;

  private final ScoredPeak scored;
  private final @Nullable Neighbours neighbours;
  private final double fineTemplates;
  private final ExactFilter filter;
  private final LikelihoodRatio ratio;

  private Lead(
      CoincidenceFinder.Fresh fresh,
      Peak peak,
      LeadPicker picker,
      ExactFilter filter,
      LikelihoodRatio ratio) {
    this.filter = filter;
    this.ratio = ratio;
    trigger = fresh.trigger();
    scored = Objects.requireNonNull(fresh.scored());
    neighbours = picker.neighbours(peak).orElse(null);
    fineTemplates = picker.fineTemplates(trigger.template());
    alone =
        LikelihoodRatio.alone(scored)
            + (neighbours == null ? -Math.log(fineTemplates) : neighbours.logShare());
    CoherentScore.Series own = new CoherentScore.Series();
    own.describe(peak);
    double snr = Math.sqrt(own.peakSquaredSnr);
    own.real[CoherentScore.REACH] = (float) (snr * Math.cos(peak.trigger().phase()));
    own.imaginary[CoherentScore.REACH] = (float) (snr * Math.sin(peak.trigger().phase()));
    part = new Part(trigger.time(), own, Objects.requireNonNull(scored.noise()), null);
  }

  /** Measures a waiting lead again; empty if its own strain is gone. */
  static Optional<Lead> of(
      CoincidenceFinder.Fresh fresh, LeadPicker picker, ExactFilter filter, LikelihoodRatio ratio) {
    Trigger trigger = fresh.trigger();
    return filter
        .measure(trigger.template(), request(trigger, trigger.detector(), trigger.time(), 0))
        .map(peak -> new Lead(fresh, peak, picker, filter, ratio));
  }

  int detector() {
    return scored.detector();
  }

  /** The lead as a single; empty if it is under the floor. */
  Optional<Coincidence> single() {
    return alone < LikelihoodRatio.FLOOR
        ? Optional.empty()
        : Optional.of(
            new Coincidence(
                TimeSlides.ZERO_LAG,
                trigger.time(),
                scored.template(),
                alone
                    + CoherentScore.logVolume(
                        Objects.requireNonNull(scored.signal()).sensitivity()),
                List.of(trigger.time()),
                List.of(trigger),
                List.of(part.noise())));
  }

  /**
   * Whether a follower outdoes the lead's loudest neighbour, both in surprise and in newSNR. The
   * two disagree for a signal that looks like a glitch in its louder detector; both detectors then
   * lead.
   */
  boolean yieldsTo(Part follower) {
    double gain = neighbours == null ? 0 : neighbours.gain() / 2;
    return follower.noise().gaussian() > part.noise().gaussian() + gain
        && follower.surprise() > scored.statistic() + gain;
  }

  /** G, given the followers' exact peaks. */
  double fromNeighbours(List<Peak> exact) {
    return neighbours == null || exact.isEmpty() ? 0 : neighbours.logMean(exact);
  }

  double mostFromNeighbours() {
    return neighbours == null ? 0 : MOST_FROM_NEIGHBOURS;
  }

  /** The scan of another detector, for some seconds before the lead. */
  SnrSeries scan(String detector, double seconds) {
    GpsTime time = trigger.time();
    return filter.scan(
        trigger.template(), detector, time.plus(-Math.min(seconds, (double) time.seconds())), time);
  }

  /** The lead's whole template at its mean anomaly, where it peaks near a time. */
  Optional<Peak> measure(String detector, GpsTime time) {
    return filter.measure(trigger.template(), request(trigger, detector, time, FREEDOM));
  }

  /** The noise terms of such a peak. */
  NoiseTerms noiseOf(Peak peak, int detector) {
    return Objects.requireNonNull(
        ratio.score(peak, detector, 0, part.noise().templateBin(), fineTemplates).noise());
  }

  /** The noise terms of a follower that is too quiet to be a glitch. */
  NoiseTerms quiet(int detector, double squaredSnr) {
    return new NoiseTerms(
        detector,
        part.noise().templateBin(),
        (float) squaredSnr / 2,
        Float.NEGATIVE_INFINITY,
        0,
        part.noise().logTrials(),
        NoiseTerms.Look.UNCLEAR);
  }

  private static ExactFilter.Request request(
      Trigger lead, String detector, GpsTime time, double freedom) {
    return new ExactFilter.Request(
        detector, time, lead.time(), freedom, OptionalDouble.of(lead.meanAnomaly()));
  }
}
