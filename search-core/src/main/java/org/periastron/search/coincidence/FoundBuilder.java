package org.periastron.search.coincidence;

import java.util.ArrayList;
import java.util.List;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.Outlier;

/** Reduces the coincidences and outliers of one step to a {@link Found}. */
public final class FoundBuilder {
  private final SearchPlan plan;
  private final SlideClusters clusters = new SlideClusters();
  private final List<Coincidence> zeroLag = new ArrayList<>();
  private final List<Outlier> outliers = new ArrayList<>();

  public FoundBuilder(SearchPlan plan) {
    this.plan = plan;
  }

  public void add(Coincidence found) {
    clusters.add(found);
    if (found.slide() == TimeSlides.ZERO_LAG) {
      zeroLag.add(found);
    }
  }

  public void add(Outlier outlier) {
    outliers.add(outlier);
  }

  public Found found() {
    return new Found(
        plan.cut(), clusters.held(), ZeroLagSum.of(zeroLag, plan), Outlier.distinct(outliers));
  }
}
