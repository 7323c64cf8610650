package org.periastron.flink;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.serialization.Codecs;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.candidate.Rankers;
import org.periastron.search.candidate.Revision;
import org.periastron.search.followup.RankedStep;
import org.periastron.search.followup.RecentStrain;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/**
 * Gathers the coincidences of all slices, ranks them, and passes each revision of a candidate on to
 * {@link FollowUpCandidates}. It filters no strain.
 *
 * <p>At an aligned checkpoint every slice has reported on the same segments, so no report is
 * waiting.
 */
final class RankCandidates extends ProcessFunction<SliceCoincidences, RankedStep>
    implements CheckpointedFunction {
  static final OutputTag<BackgroundCurve> BACKGROUND =
      new OutputTag<>("background", SearchTypes.BACKGROUND);
  static final OutputTag<String> NOISE_MODELS = new OutputTag<>("noise-models", Types.STRING);

  private static final long serialVersionUID = 1;

  private final SearchPlan plan;
  private final NoiseModel.@Nullable Start start;
  private transient ListState<RankerState> ranking;
  private transient ListState<Rankers.EarlyState> earlyWarning;

  /**
   * The strain that an earlier release saved in this operator. It reaches further back than that
   * release's slices saved, so it is kept and passed on at each restore until it is too old.
   */
  private transient ListState<StrainSegment> earlierStrain;

  private transient List<StrainSegment> unsent;
  private transient Rankers rankers;

  /** The waiting reports by slice; a slice with none has no entry. */
  private transient Map<Integer, Deque<SliceCoincidences>> waiting;

  RankCandidates(SearchPlan plan, NoiseModel.@Nullable Start start) {
    this.start = start;
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    OperatorStateStore store = context.getOperatorStateStore();
    ranking = store.getListState(new ListStateDescriptor<>("ranking", Codecs.RANKING));
    earlyWarning =
        store.getListState(new ListStateDescriptor<>("early-warning", Codecs.EARLY_WARNING));
    earlierStrain =
        store.getListState(new ListStateDescriptor<>("recent-strain", SearchTypes.STRAIN));
    Iterator<RankerState> saved = ranking.get().iterator();
    Iterator<Rankers.EarlyState> early = earlyWarning.get().iterator();
    rankers =
        new Rankers(
            plan,
            start,
            saved.hasNext() ? saved.next() : null,
            early.hasNext() ? early.next() : Rankers.EarlyState.NONE);
    unsent = new ArrayList<>();
    earlierStrain.get().forEach(unsent::add);
    waiting = new TreeMap<>();
  }

  @Override
  public void processElement(SliceCoincidences report, Context context, Collector<RankedStep> out) {
    waiting.computeIfAbsent(report.slice(), slice -> new ArrayDeque<>()).addLast(report);
    if (waiting.size() < report.slices()) {
      return;
    }
    List<SliceCoincidences> reports = waiting.values().stream().map(Deque::removeFirst).toList();
    waiting.values().removeIf(Deque::isEmpty);
    WatermarkedStrain step = reports.get(0).step();
    unsent.addAll(reports.get(0).restored());
    StrainSegment segment = step.strain().segment();
    if (segment != null) {
      rankers.add(segment);
      unsent.add(segment);
    }
    reports.forEach(each -> each.found().forEach(rankers::add));
    List<Revision> revisions = new ArrayList<>();
    Rankers.Outputs outputs =
        new Rankers.Outputs(
            revisions::add,
            curve -> context.output(BACKGROUND, curve),
            model -> context.output(NOISE_MODELS, NoiseModelMessages.encode(model)));
    Rewind rewind = step.strain().rewind();
    if (rewind == null) {
      rankers.advance(step.watermark(), outputs);
    } else {
      rankers.rewind(rewind, step.watermark(), outputs);
      earlierStrain.clear();
    }
    out.collect(new RankedStep(unsent, revisions, rewind, step.watermark().second()));
    unsent = new ArrayList<>();
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    RankerState state = rankers.state();
    ranking.update(List.of(state));
    earlyWarning.update(List.of(rankers.earlyState()));
    List<StrainSegment> needed = new ArrayList<>();
    earlierStrain.get().forEach(needed::add);
    needed.removeIf(segment -> RecentStrain.isTooOld(segment, state.second(), plan));
    earlierStrain.update(needed);
  }
}
