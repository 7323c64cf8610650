package org.periastron.search.coincidence;

import java.util.OptionalInt;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Clusterer;

/**
 * Makes the time slides (Usman et al. 2016): shifts between the detectors that no signal could
 * span, so that their coincidences measure the background.
 *
 * <p>Slide k delays detector i by i × k × 0.1 s more than detector 0, so that every pair is moved
 * apart. No detector is moved earlier. Slide 0 is zero lag: the data as it is.
 */
public final class TimeSlides {
  public static final int ZERO_LAG = 0;

  /** The shift between neighbouring slides, in nanoseconds. */
  public static final long STEP = 100_000_000;

  private final SearchSettings settings;
  private final DetectorNetwork network;
  private final int furthestSlide;

  public TimeSlides(SearchPlan plan) {
    settings = plan.settings();
    network =
        plan.cut().isEarly()
            ? DetectorNetwork.ofCutTemplates(settings.detectors())
            : new DetectorNetwork(settings.detectors());
    furthestSlide = settings.timeSlides() / 2;
  }

  public DetectorNetwork network() {
    return network;
  }

  /** N, where the slides are numbered from -N to N. */
  public int furthestSlide() {
    return furthestSlide;
  }

  /** How many steps a slide delays a detector by. */
  public int delay(int slide, int detector) {
    return slide >= 0 ? slide * detector : -slide * (network.size() - 1 - detector);
  }

  /** The longest delay, in seconds. */
  public double reach() {
    return 1e-9 * STEP * furthestSlide * (network.size() - 1);
  }

  /** The time before which every coincidence is known, once all data up to a GPS second is in. */
  public GpsTime knownAt(long second) {
    return Clusterer.finalBefore(
        Partitioning.searchedUntil(second, settings).plus(-network.widest()), 0);
  }

  /** A peak's time after a slide has delayed it, in GPS nanoseconds. */
  public long slid(ScoredPeak peak, int slide) {
    return peak.time() + STEP * delay(slide, peak.detector());
  }

  /** The slide, if any, in which two triggers coincide. */
  public OptionalInt slideOf(ScoredPeak a, ScoredPeak b) {
    return slideOf(a, b.detector(), b.time());
  }

  public OptionalInt slideOf(ScoredPeak a, int detector, long time) {
    long step = (a.detector() - detector) * STEP;
    if (step == 0) {
      return OptionalInt.empty();
    }
    long apart = time - a.time();
    long slide = Math.round((double) apart / (double) step);
    return Math.abs(slide) <= furthestSlide
            && Math.abs(apart - slide * step) <= network.window(a.detector(), detector)
        ? OptionalInt.of((int) slide)
        : OptionalInt.empty();
  }
}
