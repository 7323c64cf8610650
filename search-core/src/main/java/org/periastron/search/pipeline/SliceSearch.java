package org.periastron.search.pipeline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.periastron.search.Cut;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.LeadSlides;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.intake.StrayDetectors;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.SearchRules;
import org.periastron.search.plan.Shard;
import org.periastron.search.plan.ShardSource;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.Trigger;

/**
 * All the work that is done for one slice of the bank: filtering every detector, and coincidence.
 * The cuts of any early warnings share the whole templates' strain history.
 */
public final class SliceSearch {
  /** The strides of a lead start up to this many seconds before the watermark, less the slides. */
  private static final int SPARE_SECONDS = 5;

  private final SearchPlan plan;
  private final PlanSearch whole;
  private final List<PlanSearch> cuts;
  private final Map<String, StrainHistory> histories = new TreeMap<>();

  /**
   * One detector's triggers from one segment, thinned for clustering.
   *
   * @param searchedUntil no more peaks of that detector will come before this time
   */
  public record Searched(GpsTime searchedUntil, List<Trigger> peaks) {}

  /** Computes the templates that {@link Portion#of} has chosen. */
  public SliceSearch(List<Portion> portions) {
    plan = portions.get(0).plan();
    whole = new PlanSearch(portions.get(0), histories::get);
    cuts =
        portions.stream().skip(1).map(portion -> new PlanSearch(portion, histories::get)).toList();
  }

  /**
   * The portions of a subtask, under the rules of any state that it has been given.
   *
   * @param savedCuts the cuts whose shards were saved, with {@link Cut#NONE} for whole templates
   * @param saved this subtask's share of those shards
   * @param unsharded peaks that were saved without their shards, as the first release saved them
   */
  public static List<Portion> portions(
      SearchPlan plan,
      ShardSource source,
      Collection<Cut> savedCuts,
      List<SavedShard> saved,
      List<SavedPeaks> unsharded,
      int slice,
      int slices) {
    Map<Cut, List<Shard>> own = new HashMap<>();
    savedCuts.forEach(cut -> own.put(cut, new ArrayList<>()));
    saved.forEach(
        each -> Objects.requireNonNull(own.get(each.state().rules().cut())).add(each.shard()));
    SearchRules rules =
        Stream.concat(unsharded.stream(), saved.stream().map(SavedShard::state))
            .map(SavedPeaks::rules)
            .filter(each -> each.cut().equals(plan.cut()))
            .findFirst()
            .orElse(plan.rules());
    return Portion.of(plan.under(rules), source, own, slice, slices);
  }

  /** How many seconds before the watermark its coincidences may still look at the strain. */
  public int lookBack() {
    return whole.finder.demand().needsPast()
        ? (int) LeadSlides.reach(plan.settings()) + SPARE_SECONDS
        : 0;
  }

  /** Filters the next segment from any detector's {@code Intake}. */
  public Searched search(StrainSegment segment) {
    Clusterer<Trigger> loudest = Clusterer.ofTriggers();
    String detector = segment.detector();
    StrainHistory history = history(detector);
    GpsTime searched =
        history.advance(
            segment,
            stride -> {
              whole.search(history, detector, stride).forEach(loudest::add);
              if (plan.settings().detectors().contains(detector)) {
                cuts.forEach(cut -> cut.search(history, detector, stride));
              }
            });
    if (StrayDetectors.isLastOfAStray(segment, plan.settings())) {
      histories.remove(detector);
    }
    return new Searched(searched, loudest.peaks());
  }

  /** The coincidences that a watermark completes, with the whole templates and with each cut. */
  public List<Found> advance(NetworkWatermark watermark) {
    GpsTime until = Partitioning.searchedUntil(watermark.second(), plan.settings());
    List<Found> found = all().map(search -> search.finder.advance(until)).toList();
    histories.keySet().forEach(detector -> forget(detector, watermark.second()));
    return found;
  }

  /** Starts a detector's filtering again, and coincidence too if the detector is declared. */
  public void rewind(Rewind rewind) {
    histories.remove(rewind.detector());
    if (plan.settings().detectors().contains(rewind.detector())) {
      all().forEach(search -> search.finder.forget());
    }
  }

  /** The slice's shards and their peaks. The strain, common to all slices, is saved apart. */
  public List<ShardBundle> state() {
    return ShardBundle.of(all().flatMap(PlanSearch::state).toList(), plan);
  }

  /** Carries on from the recent strain, and picks this slice's peaks out of the saved peaks. */
  public void restore(Iterable<StrainSegment> strain, List<SavedPeaks> peaks) {
    long compared =
        peaks.stream()
            .mapToLong(saved -> saved.peaks().compared().seconds())
            .min()
            .orElse(GpsTime.LAST_SECOND);
    for (StrainSegment segment : strain) {
      history(segment.detector()).recall(segment);
      forget(segment.detector(), compared);
    }
    all().forEach(search -> search.restore(peaks));
  }

  /**
   * Drops a detector's strides that no lead can reach, once coincidence has come to a GPS second.
   */
  private void forget(String detector, long second) {

    history(detector)
        .forget(
            plan.settings().detectors().contains(detector)
                ? second - lookBack()
                : GpsTime.LAST_SECOND);
  }

  private Stream<PlanSearch> all() {
    return Stream.concat(Stream.of(whole), cuts.stream());
  }

  private StrainHistory history(String detector) {
    return histories.computeIfAbsent(
        detector, name -> whole.filter.newHistory(cuts.stream().map(cut -> cut.filter).toList()));
  }
}
