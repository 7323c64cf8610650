package org.periastron.search.significance;

import java.util.Collection;
import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/**
 * Looks at a candidate again, in each detector's run of recent segments from its {@code Intake}.
 */
public interface SecondLook {
  /** The data around a trigger's template and time. */
  FollowUp followUp(
      Trigger trigger,
      SearchSettings settings,
      Collection<? extends Collection<StrainSegment>> strain);

  /** The best template near that of some triggers. It is called from another thread. */
  BestFit bestFit(
      List<Trigger> triggers,
      SearchSettings settings,
      Collection<? extends Collection<StrainSegment>> strain);
}
