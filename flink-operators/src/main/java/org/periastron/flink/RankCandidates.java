package org.periastron.flink;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.periastron.flink.serialization.RecordCodec;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.filter.BankPlan;
import org.periastron.search.pipeline.SliceCoincidences;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Ranker;
import org.periastron.search.strain.StrainSegment;

/**
 * Gathers the coincidences of all slices, and emits the candidates that have become final.
 *
 * <p>At an aligned checkpoint every slice has reported on the same segments, so no report is
 * waiting.
 */
final class RankCandidates
    extends ProcessFunction<Tuple2<SliceCoincidences, List<StrainSegment>>, Candidate>
    implements CheckpointedFunction {
  static final OutputTag<BackgroundCurve> BACKGROUND =
      new OutputTag<>("background", SearchTypes.BACKGROUND);

  private static final long serialVersionUID = 1;

  private final BankPlan bank;
  private transient ListState<Ranker.State> ranking;
  private transient ListState<StrainSegment> recentStrain;
  private transient Ranker ranker;

  /** By slice; a slice with nothing waiting has no entry. */
  private transient Map<Integer, Deque<Tuple2<SliceCoincidences, List<StrainSegment>>>> waiting;

  RankCandidates(BankPlan bank) {
    this.bank = bank;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    ranking =
        context
            .getOperatorStateStore()
            .getListState(
                new ListStateDescriptor<>(
                    "ranking", new RecordCodec.OfRanking().typeInformation()));
    recentStrain =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("recent-strain", SearchTypes.STRAIN));
    ranker = new Ranker(bank);
    waiting = new HashMap<>();
    for (Ranker.State state : ranking.get()) {
      ranker.restore(state, recentStrain.get());
    }
  }

  @Override
  public void processElement(
      Tuple2<SliceCoincidences, List<StrainSegment>> report,
      Context context,
      Collector<Candidate> out) {
    waiting.computeIfAbsent(report.f0.slice(), slice -> new ArrayDeque<>()).addLast(report.copy());
    if (waiting.size() < report.f0.slices()) {
      return;
    }
    for (Deque<Tuple2<SliceCoincidences, List<StrainSegment>>> reports : waiting.values()) {
      Tuple2<SliceCoincidences, List<StrainSegment>> oldest = reports.removeFirst();
      oldest.f1.forEach(ranker::add);
      oldest.f0.coincidences().forEach(ranker::add);
    }
    waiting.values().removeIf(Deque::isEmpty);
    ranker.advance(report.f0.tick(), out::collect, curve -> context.output(BACKGROUND, curve));
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    if (!waiting.isEmpty()) {
      throw new IllegalStateException(
          "the search needs checkpoints that are aligned and exactly-once, as Flink's are by default");
    }
    ranking.update(List.of(ranker.state()));
    recentStrain.update(ranker.recentStrain());
  }
}
