package org.periastron.flink;

import java.util.Iterator;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.metrics.Metric;
import org.periastron.flink.serialization.Codecs;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.memory.HeapLedger;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.trigger.Progress;

/**
 * Filters every detector's strain with this subtask's slice of the bank, and finds its
 * coincidences.
 *
 * <p>Templates are computed when the subtask opens, and are never saved. The state is the recent
 * strain, which the first subtask saves for all, and each subtask's recent peaks. Every subtask
 * gets all of both back, whatever the new parallelism, and keeps the peaks of its own templates.
 */
final class FilterSlice extends ProcessFunction<WatermarkedStrain, SlicePeaks>
    implements CheckpointedFunction {
  static final OutputTag<SliceCoincidences> COINCIDENCES =
      new OutputTag<>("coincidences", SliceCoincidences.TYPE);

  private static final long serialVersionUID = 1;

  /**
   * The slices of all searches that share this class loader: those of one job in one TaskManager.
   */
  private static final HeapLedger HEAP = new HeapLedger(Runtime.getRuntime().maxMemory());

  private final BankPlan bank;
  private final String name;
  private transient HeapLedger.@Nullable Claim claim;
  private transient ListState<StrainSegment> recentStrain;
  private transient ListState<SliceSearch.State> recentPeaks;
  private transient SliceSearch search;
  private transient DetectorMetrics metrics;
  private transient int slice;
  private transient int slices;

  FilterSlice(BankPlan bank, String name) {
    this.name = name;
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
                new ListStateDescriptor<>("recent-peaks", Codecs.PEAKS.typeInformation()));
  }

  @Override
  public void open(OpenContext context) throws Exception {
    slice = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    slices = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
    Iterator<SliceSearch.State> saved = recentPeaks.get().iterator();
    BankPlan ranked = saved.hasNext() ? saved.next().carriedOn(bank) : bank;
    try {
      claim = HEAP.claim(getRuntimeContext().getJobInfo().getJobId() + name, ranked, slices);
    } catch (IllegalArgumentException tooLarge) {
      throw new SuppressRestartsException(tooLarge);
    }
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
    search = new SliceSearch(ranked, slice, slices);
    search.restore(recentStrain.get(), recentPeaks.get());
  }

  @Override
  public void processElement(WatermarkedStrain step, Context context, Collector<SlicePeaks> out) {
    NetworkWatermark watermark = step.watermark();
    StrainSegment segment = step.segment();
    CoincidenceFinder.Found coincidences =
        segment == null ? search.advance(watermark) : search(segment, watermark, out);
    context.output(
        COINCIDENCES,
        new SliceCoincidences(
            slice,
            slices,
            slice == 0 ? step : new WatermarkedStrain(null, watermark),
            coincidences));
  }

  private CoincidenceFinder.Found search(
      StrainSegment segment, NetworkWatermark watermark, Collector<SlicePeaks> out) {
    long began = System.nanoTime();
    SliceSearch.Found found = search.search(segment, watermark);
    metrics.average(
        segment.detector(),
        Metric.REAL_TIME_SHARE,
        (double) (System.nanoTime() - began) / 1e9,
        (double) segment.length() / StrainSegment.SAMPLE_RATE);
    Progress progress =
        new Progress(
            segment.detector(), found.searchedUntil(), 0, segment.kind() == StrainSegment.Kind.END);
    out.collect(new SlicePeaks(progress, slices, found.peaks()));
    return found.coincident();
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    recentStrain.update(slice == 0 ? search.recentStrain() : List.of());
    recentPeaks.update(List.of(search.state()));
  }

  @Override
  public void close() {
    if (claim != null) {
      claim.close();
    }
  }
}
