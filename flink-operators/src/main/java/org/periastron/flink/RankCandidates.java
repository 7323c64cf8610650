package org.periastron.flink;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.periastron.flink.serialization.Codecs;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.filter.FollowUpFilter;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Ranker;
import org.periastron.search.significance.RankerState;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;

/**
 * Gathers the coincidences of all slices, and emits the candidates that have become final.
 *
 * <p>At an aligned checkpoint every slice has reported on the same segments, so no report is
 * waiting.
 */
final class RankCandidates extends ProcessFunction<SliceCoincidences, Candidate>
    implements CheckpointedFunction {
  static final OutputTag<BackgroundCurve> BACKGROUND =
      new OutputTag<>("background", SearchTypes.BACKGROUND);

  private static final long serialVersionUID = 1;

  private final BankPlan bank;
  private transient ListState<RankerState> ranking;
  private transient ListState<StrainSegment> recentStrain;
  private transient Ranker ranker;

  /** By slice; a slice with nothing waiting has no entry. */
  private transient Map<Integer, Deque<SliceCoincidences>> waiting;

  RankCandidates(BankPlan bank) {
    this.bank = bank;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    ranking =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("ranking", Codecs.RANKING.typeInformation()));
    recentStrain =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("recent-strain", SearchTypes.STRAIN));
    ranker = new Ranker(bank, FollowUpFilter::of);
    waiting = new HashMap<>();
    for (RankerState state : ranking.get()) {
      ranker.restore(state, recentStrain.get());
    }
  }

  @Override
  public void processElement(SliceCoincidences report, Context context, Collector<Candidate> out) {
    waiting.computeIfAbsent(report.slice(), slice -> new ArrayDeque<>()).addLast(report);
    if (waiting.size() < report.slices()) {
      return;
    }
    for (Deque<SliceCoincidences> reports : waiting.values()) {
      SliceCoincidences oldest = reports.removeFirst();
      Optional.ofNullable(oldest.step().segment()).ifPresent(ranker::add);
      oldest.coincidences().forEach(ranker::add);
    }
    waiting.values().removeIf(Deque::isEmpty);
    ranker.advance(
        report.step().watermark(), out::collect, curve -> context.output(BACKGROUND, curve));
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {

    ranking.update(List.of(ranker.state()));
    recentStrain.update(ranker.recentStrain());
  }
}
