package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.intake.Sequencer;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/** Runs a filter over one detector's strain. */
final class Peaks {
  private Peaks() {}

  static SparseFilter filter(List<Template> bank, SearchSettings settings) {
    return new SparseFilter(new BankPlan(bank, settings), 0, 1);
  }

  static List<Trigger> of(SparseFilter filter, List<StrainSegment> strain) {
    StrainHistory history = filter.newHistory();
    Sequencer sequencer = Sequencer.startingWith(strain.get(0));
    List<Trigger> peaks = new ArrayList<>();
    strain.forEach(
        segment -> sequencer.accept(segment, second -> filter.search(history, second, peaks::add)));
    return peaks;
  }

  static List<Trigger> of(SparseFilter filter, float[] samples) {
    return of(filter, Whitened.segments("H1", samples));
  }

  static Trigger loudest(SparseFilter filter, float[] samples) {
    return Collections.min(of(filter, samples), Trigger.LOUDEST_FIRST);
  }
}
