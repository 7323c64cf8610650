package org.periastron.search.significance;

import java.io.Serializable;
import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.ranking.BankPrior;
import org.periastron.search.template.BankPlan;

/**
 * All that ranking needs to know of a bank. It is small however large the bank is.
 *
 * @param seconds how far back in the data any template reaches
 * @param cuts those of its early warnings, from the earliest on
 */
public record BankOutline(
    SearchSettings settings,
    SearchIdentity identity,
    BankPrior prior,
    int seconds,
    List<BankOutline> cuts)
    implements Serializable {
  public static BankOutline of(BankPlan bank) {
    return new BankOutline(
        bank.settings(),
        SearchIdentity.of(bank),
        new BankPrior(bank),
        bank.seconds(),
        bank.cuts().stream().map(BankOutline::of).toList());
  }

  BankOutline rankedBy(Statistic statistic) {
    return new BankOutline(
        settings.withStatistic(statistic), identity.rankedBy(statistic), prior, seconds, cuts);
  }
}
