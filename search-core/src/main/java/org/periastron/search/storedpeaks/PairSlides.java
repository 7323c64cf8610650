package org.periastron.search.storedpeaks;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.ScoredPeak;

/**
 * The time slides of stored peaks. Slide k, from -N to N, delays detector i by i × k × 0.1 s more
 * than detector 0, so that every pair is moved apart. No detector is moved earlier.
 */
public final class PairSlides extends TimeSlides {
  private final int furthest;

  public PairSlides(SearchPlan plan) {
    super(plan);
    furthest = plan.settings().timeSlides() / 2;
  }

  @Override
  public double reach() {
    return 1e-9 * STEP * furthest * (network().size() - 1);
  }

  @Override
  public List<Shift> shifts() {
    return IntStream.rangeClosed(-furthest, furthest)
        .filter(slide -> slide != ZERO_LAG)
        .mapToObj(
            slide ->
                new Shift(
                    IntStream.range(0, network().size())
                        .map(detector -> delay(slide, detector))
                        .toArray(),
                    0,
                    1))
        .toList();
  }

  /** Two detectors coincide whether or not a third has data. */
  @Override
  public long cellsOf(int combination, long[] cells) {
    return IntStream.range(1, cells.length)
        .filter(live -> (live & combination) == combination)
        .mapToLong(live -> cells[live])
        .sum();
  }

  @Override
  public long cellsOfAny(long[] cells) {
    return IntStream.range(1, cells.length)
        .filter(live -> Integer.bitCount(live) > 1)
        .mapToLong(live -> cells[live])
        .sum();
  }

  /** How many steps a slide delays a detector by. */
  int delay(int slide, int detector) {
    return slide >= 0 ? slide * detector : -slide * (network().size() - 1 - detector);
  }

  /** A peak's time after a slide has delayed it, in GPS nanoseconds. */
  long slid(ScoredPeak peak, int slide) {
    return peak.time() + STEP * delay(slide, peak.detector());
  }

  /** The slide, if any, in which two triggers coincide. */
  OptionalInt slideOf(ScoredPeak a, ScoredPeak b) {
    return slideOf(a, b.detector(), b.time());
  }

  OptionalInt slideOf(ScoredPeak a, int detector, long time) {
    long step = (a.detector() - detector) * STEP;
    if (step == 0) {
      return OptionalInt.empty();
    }
    long apart = time - a.time();
    long slide = Math.round((double) apart / (double) step);
    return Math.abs(slide) <= furthest
            && Math.abs(apart - slide * step) <= network().window(a.detector(), detector)
        ? OptionalInt.of((int) slide)
        : OptionalInt.empty();
  }
}
