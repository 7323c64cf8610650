package org.periastron.flink;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.serialization.RecordCodec;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.Tick;
import org.periastron.search.filter.BankPlan;
import org.periastron.search.pipeline.HeapBudget;
import org.periastron.search.pipeline.SliceCoincidences;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/**
 * Filters every detector's strain with this subtask's slice of the bank, and finds its
 * coincidences.
 *
 * <p>Templates are computed when the subtask opens, and are never saved. The state is the recent
 * strain, which the first subtask saves for all, and each subtask's recent peaks. Every subtask
 * gets all of both back, whatever the new parallelism, and keeps the peaks of its own templates.
 */
final class FilterSlice
    extends ProcessFunction<
        Tuple3<List<StrainSegment>, Long, Boolean>, Tuple3<Progress, Integer, List<Trigger>>>
    implements CheckpointedFunction {
  /** The first slice also passes the segment on, so that ranking has all its input in one order. */
  static final OutputTag<Tuple2<SliceCoincidences, List<StrainSegment>>> COINCIDENCES =
      new OutputTag<>(
          "coincidences",
          Types.TUPLE(
              new RecordCodec.OfCoincidences().typeInformation(), Types.LIST(SearchTypes.STRAIN)));

  private static final long serialVersionUID = 1;

  /** A job has a class loader of its own, so this counts its slices in one TaskManager. */
  private static final AtomicInteger OPEN_HERE = new AtomicInteger();

  private final BankPlan bank;
  private transient boolean counted;
  private transient ListState<StrainSegment> recentStrain;
  private transient ListState<CoincidenceFinder.State> recentPeaks;
  private transient SliceSearch search;
  private transient DetectorMetrics metrics;
  private transient int slice;
  private transient int slices;

  FilterSlice(BankPlan bank) {
    this.bank = bank;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    recentStrain =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("recent-strain", SearchTypes.STRAIN));
    recentPeaks =
        context
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>(
                    "recent-peaks", new RecordCodec.OfPeaks().typeInformation()));
  }

  @Override
  public void open(OpenContext context) throws Exception {
    slice = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    slices = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
    try {
      counted = true;
      new HeapBudget(bank, Runtime.getRuntime().maxMemory())
          .require(OPEN_HERE.incrementAndGet(), slices);
    } catch (IllegalArgumentException tooLarge) {
      throw new SuppressRestartsException(tooLarge);
    }
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
    search = new SliceSearch(bank, slice, slices);
    search.restore(recentStrain.get(), recentPeaks.get());
  }

  @Override
  public void processElement(
      Tuple3<List<StrainSegment>, Long, Boolean> timed,
      Context context,
      Collector<Tuple3<Progress, Integer, List<Trigger>>> out) {
    Tick tick = new Tick(timed.f1, timed.f2);
    List<Coincidence> coincidences =
        timed.f0.isEmpty() ? search.advance(tick) : search(timed.f0.get(0), tick, out);
    context.output(
        COINCIDENCES,
        Tuple2.of(
            new SliceCoincidences(slice, slices, tick, coincidences),
            slice == 0 ? timed.f0 : List.of()));
  }

  private List<Coincidence> search(
      StrainSegment segment, Tick tick, Collector<Tuple3<Progress, Integer, List<Trigger>>> out) {
    long began = System.nanoTime();
    SliceSearch.Found found = search.search(segment, tick);
    metrics.average(
        segment.detector(),
        "realTimeShare",
        (double) (System.nanoTime() - began) / 1e9,
        (double) segment.length() / StrainSegment.SAMPLE_RATE);
    Progress progress =
        new Progress(
            segment.detector(), found.searchedUntil(), 0, segment.kind() == StrainSegment.Kind.END);
    out.collect(new SliceReport(progress, slices, found.peaks()).asTuple());
    return found.coincidences();
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    recentStrain.update(slice == 0 ? search.recentStrain() : List.of());
    recentPeaks.update(List.of(search.recentPeaks()));
  }

  @Override
  public void close() {
    if (counted) {
      OPEN_HERE.decrementAndGet();
    }
  }
}
