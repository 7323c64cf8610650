package org.periastron.search.coherent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.FoundBuilder;
import org.periastron.search.coincidence.LeadSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.filter.ExactFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.LikelihoodRatio;
import org.periastron.search.statistic.Outlier;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * Finds the coincidences of one slice of the bank by following each lead into the other detectors,
 * as SPIIR does (Chu et al. 2022). A lead waits only until every detector has reached its time, so
 * the state does not grow with the bank or with the slides.
 */
public final class CoherentFinder implements CoincidenceFinder {
  private static final Comparator<Fresh> IN_TIME =
      Comparator.comparing((Fresh lead) -> lead.trigger().time())
          .thenComparing(Fresh::trigger, Trigger.LOUDEST_FIRST);

  private final SearchPlan plan;
  private final DetectorNetwork network;
  private final ExactFilter filter;
  private final LikelihoodRatio ratio;
  private final LeadRanker ranker;
  private final LeadPicker picker;
  private final NavigableSet<Fresh> waiting = new TreeSet<>(IN_TIME);

  /** They are passed on with the next step, which follows every stride, and so are never saved. */
  private final List<Outlier> outliers = new ArrayList<>();

  private GpsTime compared = new GpsTime(0);

  /** {@code shardOf} maps a template's id to its shard. */
  public CoherentFinder(
      SearchPlan plan,
      Function<String, @Nullable StrainHistory> histories,
      IntUnaryOperator shardOf) {
    this.plan = plan;
    network = new LeadSlides(plan).network();
    filter = new ExactFilter(plan, histories);
    ratio = LikelihoodRatio.forLeads(plan);
    picker = LeadPicker.of(plan, filter, shardOf);
    ranker = new LeadRanker(plan.settings(), network);
  }

  @Override
  public PeakDemand demand() {
    return picker;
  }

  /** The leads are few. */
  @Override
  public double bytes(List<Template> templates) {
    return 0;
  }

  /**
   * The templates and tangents that are kept take 12 MB. The past strides, which the cuts share,
   * take 36 kB for each second that a slide reaches or a detector is ahead, or 60 kB with low
   * latency. They take 8 kB for each second before those.
   */
  @Override
  public double fixedBytes() {
    SearchSettings settings = plan.settings();
    double whole = settings.isLowLatency() ? 60e3 : 36e3;
    double strides =
        network.size() * (whole * (LeadSlides.reach(settings) + 24) + 8e3 * plan.bank().seconds())
            + whole * (network.size() - 1) * settings.longestLead();
    return 12e6 + (plan.cut().isEarly() ? 0 : strides);
  }

  @Override
  public List<Trigger> take(List<Peak> peaks) {
    // A glitch is learned from every peak, whether or not that peak is picked.
    peaks.forEach(
        peak ->
            scored(peak, peak.trigger().template()).flatMap(Outlier::of).ifPresent(outliers::add));
    List<Trigger> triggers = new ArrayList<>();
    for (LeadPicker.Picked picked : picker.pick(peaks)) {
      Trigger trigger = picked.peak().trigger();
      // Refinement can move a peak into a veto.
      if (plan.settings().coverage().vetoesOf(trigger.detector()).contains(trigger.time())) {
        continue;
      }
      if (picked.leads()) {
        scored(picked.peak(), picked.row())
            .ifPresent(
                scored -> {
                  Outlier.of(scored).ifPresent(outliers::add);
                  waiting.add(new Fresh(trigger, scored));
                });
      }
      if (!picked.peak().quiet() && trigger.snr() >= plan.settings().snrThreshold()) {
        triggers.add(trigger);
      }
    }
    return triggers;
  }

  @Override
  public Found advance(GpsTime until) {
    FoundBuilder found = new FoundBuilder(plan);
    outliers.forEach(found::add);
    outliers.clear();
    while (!waiting.isEmpty() && waiting.first().trigger().time().compareTo(until) < 0) {
      Lead.of(Objects.requireNonNull(waiting.pollFirst()), picker, filter, ratio)
          .ifPresent(lead -> ranker.rank(lead, found::add));
    }
    compared = until.compareTo(compared) > 0 ? until : compared;
    return found.found();
  }

  @Override
  public void forget() {
    waiting.clear();
    compared = new GpsTime(0);
  }

  @Override
  public List<State> state(int count, IntUnaryOperator partOf) {
    List<State> parts =
        Stream.generate(() -> new State(compared, new ArrayList<>(), List.of()))
            .limit(count)
            .toList();
    waiting.forEach(
        lead -> parts.get(partOf.applyAsInt(lead.trigger().template().id())).fresh().add(lead));
    return parts;
  }

  @Override
  public void restore(Iterable<State> states, IntPredicate isOwn) {
    for (State state : states) {
      compared = state.compared();
      state.fresh().stream()
          .filter(lead -> isOwn.test(lead.trigger().template().id()))
          .forEach(waiting::add);
    }
  }

  /** Empty if the peak can be in no coincidence. */
  private Optional<ScoredPeak> scored(Peak peak, Template row) {
    int detector = network.indexOf(peak.trigger().detector());
    return detector >= 0 && peak.trigger().time().compareTo(compared) >= 0
        ? Optional.of(ratio.score(peak, detector, row, picker.fineTemplates(row)))
        : Optional.empty();
  }
}
