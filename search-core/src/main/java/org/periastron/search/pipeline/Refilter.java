package org.periastron.search.pipeline;

import java.util.Collection;
import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.filter.BestFitFilter;
import org.periastron.search.filter.FollowUpFilter;
import org.periastron.search.significance.SecondLook;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/** Takes the ranking's second look at a candidate with the filter. */
public final class Refilter implements SecondLook {
  @Override
  public FollowUp followUp(
      Trigger trigger,
      SearchSettings settings,
      Collection<? extends Collection<StrainSegment>> strain) {
    return FollowUpFilter.of(trigger, settings, strain);
  }

  @Override
  public BestFit bestFit(
      List<Trigger> triggers,
      SearchSettings settings,
      Collection<? extends Collection<StrainSegment>> strain) {
    return BestFitFilter.of(triggers, settings, strain);
  }
}
