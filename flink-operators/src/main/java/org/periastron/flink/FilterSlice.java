package org.periastron.flink;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.util.Collector;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.filter.BankPlan;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/**
 * Filters every detector's strain with this subtask's slice of the bank.
 *
 * <p>Templates are computed when the subtask opens, and are never saved. The state is the recent
 * strain. All subtasks hold the same, so the first saves it and each gets all of it back, whatever
 * the new parallelism.
 */
final class FilterSlice
    extends RichFlatMapFunction<StrainSegment, Tuple3<Progress, Integer, List<Trigger>>>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final BankPlan bank;
  private transient ListState<StrainSegment> recentStrain;
  private transient SparseFilter filter;
  private transient Map<String, StrainHistory> histories;

  FilterSlice(BankPlan bank) {
    this.bank = bank;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    recentStrain =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("recent-strain", SearchTypes.STRAIN));
  }

  @Override
  public void open(OpenContext context) throws Exception {
    filter =
        new SparseFilter(
            bank, task().getIndexOfThisSubtask(), task().getNumberOfParallelSubtasks());
    histories = new TreeMap<>();
    recentStrain.get().forEach(segment -> history(segment).recall(segment));
  }

  @Override
  public void flatMap(
      StrainSegment segment, Collector<Tuple3<Progress, Integer, List<Trigger>>> out) {
    Clusterer loudest = new Clusterer();
    GpsTime searched = filter.search(history(segment), segment, loudest::add);
    Progress progress =
        new Progress(segment.detector(), searched, 0, segment.kind() == StrainSegment.Kind.END);
    out.collect(
        new SliceReport(progress, task().getNumberOfParallelSubtasks(), loudest.peaks()).asTuple());
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    recentStrain.clear();
    if (task().getIndexOfThisSubtask() == 0) {
      for (StrainHistory history : histories.values()) {
        recentStrain.addAll(history.recent());
      }
    }
  }

  private StrainHistory history(StrainSegment segment) {
    return histories.computeIfAbsent(segment.detector(), detector -> filter.newHistory());
  }

  private TaskInfo task() {
    return getRuntimeContext().getTaskInfo();
  }
}
