package org.periastron.search.significance;

import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.LeadSlides;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.plan.SearchPlan;

/**
 * The rules of the coherent statistic: those of the likelihood ratio, with other time slides and
 * odds.
 */
final class CoherentRules extends LikelihoodRules {
  @Override
  public TimeSlides slides(SearchPlan plan) {
    return new LeadSlides(plan);
  }

  /** Every event has all the detectors that had data. */
  @Override
  public IntStream rivals(int own, int live) {
    return IntStream.of(own);
  }

  /** A slide looks only back from its lead. */
  @Override
  public boolean finishesSlides() {
    return false;
  }

  @Override
  public SignalOdds signalOdds(SearchSettings settings) {
    return new OddsByRate(settings);
  }

  @Override
  public boolean heedsFlags() {
    return true;
  }

  /** A candidate's rate is that of its own combination of detectors. */
  @Override
  public double secondsSearched(double any, double own) {
    return own;
  }
}
