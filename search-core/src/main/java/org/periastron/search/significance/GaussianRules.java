package org.periastron.search.significance;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.storedpeaks.PairSlides;

/** The rules of the Gaussian statistic, which keep the messages of the first release. */
final class GaussianRules implements BackgroundRules {
  @Override
  public TimeSlides slides(SearchPlan plan) {
    return new PairSlides(plan);
  }

  @Override
  public IntStream rivals(int own, int live) {
    return IntStream.of(BackgroundCounts.ANY);
  }

  @Override
  public boolean learns() {
    return false;
  }

  @Override
  public double settlingSeconds() {
    return 0;
  }

  @Override
  public boolean leavesOutOwnEvents() {
    return true;
  }

  @Override
  public double leastShareOfRate(double louderEvents) {
    return 1;
  }

  @Override
  public boolean announces(SearchSettings settings) {
    return settings.isLowLatency();
  }

  @Override
  public boolean finishesSlides() {
    return false;
  }

  @Override
  public boolean removesSignalsAtOnce() {
    return false;
  }

  /** Hierarchical removal stops at the first candidate that is not confident. */
  @Override
  public Stream<KeptCandidate> signals(
      Stream<KeptCandidate> open, Predicate<KeptCandidate> isConfident) {
    return open.takeWhile(isConfident);
  }

  @Override
  public boolean givesOrigins() {
    return false;
  }
}
