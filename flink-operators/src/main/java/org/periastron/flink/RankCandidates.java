package org.periastron.flink;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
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
import org.periastron.search.pipeline.Refilter;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.BankOutline;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.significance.Ranker;
import org.periastron.search.significance.RankerState;
import org.periastron.search.significance.Rankers;
import org.periastron.search.strain.StrainSegment;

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

  static final OutputTag<Candidate> SINGLES = new OutputTag<>("singles", SearchTypes.CANDIDATE);
  static final OutputTag<Candidate> WARNINGS = new OutputTag<>("warnings", SearchTypes.CANDIDATE);
  static final OutputTag<String> NOISE_MODELS = new OutputTag<>("noise-models", Types.STRING);

  private static final long serialVersionUID = 1;

  private final BankOutline bank;
  private final NoiseModel.@Nullable Start start;
  private transient ListState<RankerState> ranking;
  private transient ListState<StrainSegment> recentStrain;
  private transient ListState<Rankers.EarlyState> earlyWarning;
  private transient Rankers ranker;

  /** By slice; a slice with nothing waiting has no entry. */
  private transient Map<Integer, Deque<SliceCoincidences>> waiting;

  RankCandidates(BankOutline bank, NoiseModel.@Nullable Start start) {
    this.start = start;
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
    earlyWarning =
        context
            .getOperatorStateStore()
            .getListState(
                new ListStateDescriptor<>("early-warning", Codecs.EARLY_WARNING.typeInformation()));
    Iterator<RankerState> saved = ranking.get().iterator();
    Ranker whole =
        saved.hasNext()
            ? Ranker.restored(bank, new Refilter(), start, saved.next(), recentStrain.get())
            : Ranker.fresh(bank, new Refilter(), start);
    Iterator<Rankers.EarlyState> early = earlyWarning.get().iterator();
    ranker =
        new Rankers(
            bank, new Refilter(), whole, early.hasNext() ? early.next() : Rankers.EarlyState.NONE);
    waiting = new HashMap<>();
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
      ranker.add(oldest.found());
    }
    waiting.values().removeIf(Deque::isEmpty);
    ranker.advance(
        report.step().watermark(),
        new Ranker.Outputs(
            candidate -> {
              if (candidate.isSingle()) {
                context.output(SINGLES, candidate);
              } else if (candidate.isWarning()) {
                context.output(WARNINGS, candidate);
              } else {
                out.collect(candidate);
              }
            },
            curve -> context.output(BACKGROUND, curve),
            model -> context.output(NOISE_MODELS, NoiseModelMessages.encode(model))));
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    ranking.update(List.of(ranker.whole().state()));
    earlyWarning.update(List.of(ranker.earlyState()));
    recentStrain.update(ranker.whole().recentStrain());
  }
}
