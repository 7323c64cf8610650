package org.periastron.search.plan;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;

/**
 * A search without its templates: small enough to be part of every operator, whatever the bank.
 *
 * @param trials how many cuts are searched side by side; 1 for whole templates
 * @param cuts the plan of each early warning, from the earliest on
 */
public record SearchPlan(
    SearchSettings settings, SearchRules rules, BankSummary bank, int trials, List<SearchPlan> cuts)
    implements Serializable {
  /** Warnings of one event in several templates may be this many seconds apart. */
  private static final double WARNING_WINDOW = 2;

  public SearchPlan {
    if (!settings.coarseRegions().isEmpty() && !StatisticTraits.of(rules.statistic()).refines()) {
      throw new IllegalArgumentException(
          "the bank is coarse, and only the statistic coherent can search it, not "
              + rules.statistic());
    }
  }

  /** Makes a plan from the summary of the whole templates, followed by the summary of each cut. */
  public static SearchPlan of(SearchSettings settings, List<BankSummary> banks) {
    BankSummary whole = banks.get(0);
    List<BankSummary> cuts = banks.subList(1, banks.size());
    return new SearchPlan(
        settings,
        new SearchRules(whole.cut(), PeakRule.USUAL, settings.statistic()),
        whole,
        1,
        cuts.stream().map(cut -> ofCut(settings, whole, cut, cuts.size())).toList());
  }

  /**
   * The plan of one cut. Its budget of quiet peaks is half the bank's, times its share of the
   * bank's templates. Its rate of signals scales with the volume that it reaches, as snrShare³.
   */
  private static SearchPlan ofCut(
      SearchSettings settings, BankSummary whole, BankSummary cut, int trials) {
    SearchSettings own =
        settings
            .withCandidateWindow(Math.max(WARNING_WINDOW, settings.candidateWindow()))
            .withQuietPeakRate(
                settings.quietPeakRate(whole.size())
                    * (cut.size() + cut.skipped())
                    / whole.size()
                    / 2)
            .withSignalsPerYear(
                Math.max(1e-3, settings.signalsPerYear() * Math.pow(cut.snrShare(), 3)));
    return new SearchPlan(
        own,
        new SearchRules(Cut.NONE, PeakRule.USUAL, settings.statistic()).ofCut(cut.cut()),
        cut,
        trials,
        List.of());
  }

  /** The same search under the rules of its saved state. */
  public SearchPlan under(SearchRules saved) {
    return new SearchPlan(
        settings,
        saved,
        bank,
        trials,
        cuts.stream().map(cut -> cut.under(saved.ofCut(cut.cut()))).toList());
  }

  public Cut cut() {
    return rules.cut();
  }

  /** This plan, followed by the plans of its cuts. */
  public List<SearchPlan> withItsCuts() {
    return Stream.concat(Stream.of(this), cuts.stream()).toList();
  }
}
