package org.periastron.search.significance;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.storedpeaks.PairSlides;

/** The rules of the likelihood ratio. */
class LikelihoodRules implements BackgroundRules {
  @Override
  public TimeSlides slides(SearchPlan plan) {
    return new PairSlides(plan);
  }

  /** Any two or more of the detectors that had data could have made a coincidence. */
  @Override
  public IntStream rivals(int own, int live) {
    return IntStream.rangeClosed(1, live)
        .filter(some -> (some & live) == some && Integer.bitCount(some) > 1);
  }

  @Override
  public boolean learns() {
    return true;
  }

  /** By then the glitch rates have been learned from a candidate's own outliers. */
  @Override
  public double settlingSeconds() {
    return 90;
  }

  /** A glitch nearly always finds a quiet partner; its own slides show that this is no surprise. */
  @Override
  public boolean leavesOutOwnEvents() {
    return false;
  }

  /**
   * (n - 2√n) / (n + 1) / 1.5: two Poisson deviations, and 1.5 for glitch rates yet to be learned.
   */
  @Override
  public double leastShareOfRate(double louderEvents) {
    return (louderEvents - 2 * Math.sqrt(louderEvents)) / (louderEvents + 1) / 1.5;
  }

  @Override
  public boolean announces(SearchSettings settings) {
    return true;
  }

  @Override
  public boolean finishesSlides() {
    return true;
  }

  @Override
  public boolean removesSignalsAtOnce() {
    return true;
  }

  @Override
  public Stream<KeptCandidate> signals(
      Stream<KeptCandidate> open, Predicate<KeptCandidate> isConfident) {
    return open.filter(isConfident);
  }

  @Override
  public boolean givesOrigins() {
    return true;
  }
}
