package org.periastron.search.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.Tick;
import org.periastron.search.filter.BankPlan;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * All the work that is done for one slice of the bank: filtering every detector, and coincidence.
 */
public final class SliceSearch {
  private final SparseFilter filter;
  private final CoincidenceFinder finder;
  private final Set<Integer> templates;
  private final Map<String, StrainHistory> histories = new TreeMap<>();

  /**
   * What a segment gave, thinned for clustering.
   *
   * @param searchedUntil no more peaks of its detector will come before this
   */
  public record Found(GpsTime searchedUntil, List<Trigger> peaks, List<Coincidence> coincidences) {}

  /** Computes the templates of slice {@code index} of {@code count}. */
  public SliceSearch(BankPlan bank, int index, int count) {
    filter = new SparseFilter(bank, index, count);
    finder = new CoincidenceFinder(bank.settings(), bank.size());
    templates = bank.slice(index, count).stream().map(Template::id).collect(Collectors.toSet());
  }

  /**
   * Takes the next segment from any detector's {@code Sequencer}, and the network clock's tick for
   * it.
   */
  public Found search(StrainSegment segment, Tick tick) {
    Clusterer<Trigger> loudest = Clusterer.ofTriggers();
    GpsTime searched =
        filter.search(
            history(segment),
            segment,
            peak -> {
              loudest.add(peak);
              finder.add(peak);
            });
    return new Found(searched, loudest.peaks(), advance(tick));
  }

  /** Takes a tick that came with no segment. */
  public List<Coincidence> advance(Tick tick) {
    return finder.advance(SparseFilter.searchedUntil(tick.second()));
  }

  /** The part of the state that is the same in every slice. */
  public List<StrainSegment> recentStrain() {
    return histories.values().stream().flatMap(history -> history.recent().stream()).toList();
  }

  /** The part of the state that is this slice's own. */
  public CoincidenceFinder.State recentPeaks() {
    return finder.state();
  }

  /**
   * Carries on from one slice's strain and every slice's peaks, however the bank was divided then.
   */
  public void restore(Iterable<StrainSegment> strain, Iterable<CoincidenceFinder.State> peaks) {
    strain.forEach(segment -> history(segment).recall(segment));
    finder.restore(peaks, templates::contains);
  }

  private StrainHistory history(StrainSegment segment) {
    return histories.computeIfAbsent(segment.detector(), detector -> filter.newHistory());
  }
}
