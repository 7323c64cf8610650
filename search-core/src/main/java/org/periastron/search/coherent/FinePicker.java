package org.periastron.search.coherent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.refine.Neighbours;
import org.periastron.search.trigger.Peak;
import org.periastron.waveform.bank.Template;

/** The leads of a bank that is filtered as it is. Every peak is a result. */
final class FinePicker extends LeadPicker {
  /**
   * A loud signal rings most shards of a bank that is larger than this. There a peak from the
   * newSNR LOUD is the only lead of its shard and kind at its time.
   */
  private static final int SMALL_BANK = 2000;

  private static final double LOUD = 7;

  FinePicker(SearchPlan plan, IntUnaryOperator shardOf) {
    super(plan, shardOf);
  }

  @Override
  List<Picked> pick(List<Peak> peaks) {
    Set<Peak> leads = Collections.newSetFromMap(new IdentityHashMap<>());
    for (List<Peak> group : groups(peaks, template -> Math.sqrt(squaredThreshold(template)))) {
      List<Peak> chosen = new ArrayList<>();
      for (Peak peak : group) {
        if (chosen.size() < MOST_LEADS
            && chosen.stream().noneMatch(better -> hides(better, peak))) {
          chosen.add(peak);
        }
      }
      leads.addAll(chosen);
    }
    return peaks.stream()
        .map(peak -> new Picked(peak, peak.trigger().template(), leads.contains(peak)))
        .toList();
  }

  @Override
  double fineTemplates(Template template) {
    return 1;
  }

  @Override
  Optional<Neighbours> neighbours(Peak lead) {
    return Optional.empty();
  }

  private boolean hides(Peak better, Peak peak) {
    return plan.bank().size() > SMALL_BANK
        && better.trigger().reweightedSnr() > LOUD
        && isSameEvent(better, peak);
  }
}
