package org.periastron.flink;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.metrics.LoadMeter;
import org.periastron.flink.metrics.Metric;
import org.periastron.flink.serialization.Codecs;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.bank.PlanFile;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.SliceLoad;
import org.periastron.search.Cut;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.followup.RecentStrain;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.memory.HeapBudget;
import org.periastron.search.memory.HeapLedger;
import org.periastron.search.pipeline.SavedPeaks;
import org.periastron.search.pipeline.SavedShard;
import org.periastron.search.pipeline.ShardBundle;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.Shard;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Filters every detector's strain with this subtask's slice of the bank, and finds its
 * coincidences.
 *
 * <p>When the subtask opens, it reads its own templates from the plan's file and computes them. The
 * templates are never saved. The state is each shard of the bank with its recent peaks, and the
 * recent strain, which the first subtask saves for the whole job. Flink deals the shards out on a
 * restore, at any parallelism, and a subtask filters the shards that it gets.
 */
final class FilterSlice extends ProcessFunction<WatermarkedStrain, SlicePeaks>
    implements CheckpointedFunction {
  static final OutputTag<SliceCoincidences> COINCIDENCES =
      new OutputTag<>("coincidences", SliceCoincidences.TYPE);

  static final OutputTag<String> LOAD = new OutputTag<>("load", Types.STRING);

  /** The metric of the slice's {@link Shard#cost}. */
  static final String SLICE_COST = "sliceCost";

  private static final long serialVersionUID = 1;

  /**
   * The slices of all searches that share this class loader: those of one job in one TaskManager.
   */
  private static final HeapLedger HEAP = new HeapLedger(Runtime.getRuntime().maxMemory());

  private static final Logger NOTES = LoggerFactory.getLogger(FilterSlice.class);

  private final SearchPlan plan;
  private final String planFile;
  private transient HeapLedger.@Nullable Claim claim;
  private transient ListState<StrainSegment> savedStrain;
  private transient ListState<ShardBundle> shards;

  /**
   * The seconds before the merger of each cut whose shards were saved, and 0 for whole templates.
   * It tells "this subtask was dealt no shards" from "the savepoint has no shards of this cut".
   */
  private transient ListState<Double> savedCuts;

  /** Commit f3c4b63 marked saved shards of whole templates here, and not by a 0 in savedCuts. */
  private transient ListState<Boolean> hasShards;

  /**
   * What commit 7fed132 saved in place of shards: each slice's peaks, for every subtask to read.
   */
  private transient ListState<SavedPeaks> allPeaks;

  private transient SliceSearch search;

  /** The recent strain, which stays empty in every subtask but the first. */
  private transient RecentStrain strain;

  /** The restored strain, until the first report has carried it to the follow-up. */
  private transient List<StrainSegment> unsent;

  private transient DetectorMetrics metrics;
  private transient LoadMeter load;
  private transient int slice;
  private transient int slices;

  /**
   * {@code planFile} is the name under which Flink's distributed cache has the {@link PlanFile}.
   */
  FilterSlice(SearchPlan plan, String planFile) {
    this.plan = plan;
    this.planFile = planFile;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    OperatorStateStore store = context.getOperatorStateStore();
    savedStrain =
        store.getUnionListState(new ListStateDescriptor<>("recent-strain", SearchTypes.STRAIN));
    shards = store.getListState(new ListStateDescriptor<>("shards", Codecs.SHARDS));
    savedCuts = store.getUnionListState(new ListStateDescriptor<>("cuts", Types.DOUBLE));
    hasShards = store.getUnionListState(new ListStateDescriptor<>("has-shards", Types.BOOLEAN));
    allPeaks = store.getUnionListState(new ListStateDescriptor<>("recent-peaks", Codecs.PEAKS));
  }

  @Override
  public void open(OpenContext context) throws Exception {
    slice = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    slices = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
    if (Kernels.isFallback()) {
      NOTES.warn(Kernels.choice());
    } else {
      NOTES.info(Kernels.choice());
    }
    List<Cut> cuts = new ArrayList<>();
    hasShards.get().forEach(yes -> cuts.add(Cut.NONE));
    savedCuts.get().forEach(seconds -> cuts.add(Cut.ofSeconds(seconds)));
    List<SavedShard> saved = new ArrayList<>();
    shards.get().forEach(bundle -> saved.addAll(bundle.shards()));
    List<SavedPeaks> peaks = new ArrayList<>();
    allPeaks.get().forEach(peaks::add);
    PlanFile file =
        new PlanFile(getRuntimeContext().getDistributedCache().getFile(planFile).toPath());
    List<Portion> portions = SliceSearch.portions(plan, file, cuts, saved, peaks, slice, slices);
    claimHeap(portions);
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
    long cost =
        portions.stream().flatMap(own -> own.shards().stream()).mapToLong(Shard::cost).sum();
    getRuntimeContext().getMetricGroup().gauge(SLICE_COST, () -> cost);
    load = new LoadMeter();
    search = new SliceSearch(portions);
    saved.forEach(shard -> peaks.add(shard.state()));
    search.restore(savedStrain.get(), peaks);
    strain = new RecentStrain(plan, search.lookBack());
    if (slice == 0) {
      savedStrain.get().forEach(strain::add);
    }
    unsent = strain.segments();
    Stream.of(savedStrain, shards, hasShards, allPeaks).forEach(ListState::clear);
  }

  @Override
  public void processElement(WatermarkedStrain step, Context context, Collector<SlicePeaks> out) {
    long began = System.nanoTime();
    NetworkWatermark watermark = step.watermark();
    StrainSegment segment = step.strain().segment();
    Optional.ofNullable(step.strain().rewind()).ifPresent(rewind -> rewind(rewind, watermark, out));
    if (segment != null) {
      search(segment, out);
    }
    List<Found> found = search.advance(watermark);
    long work = System.nanoTime() - began;
    load.add(work);
    if (segment != null) {
      metrics.average(
          segment.detector(),
          Metric.REAL_TIME_SHARE,
          (double) work / 1e9,
          (double) segment.length() / StrainSegment.SAMPLE_RATE);
    }
    strain.forget(watermark.second());
    WatermarkedStrain passed =
        slice == 0 ? step : new WatermarkedStrain(SequencedStrain.NOTHING, watermark);
    context.output(COINCIDENCES, new SliceCoincidences(slice, slices, passed, unsent, found));
    unsent = List.of();
    load.at(watermark.second())
        .ifPresent(
            share ->
                context.output(LOAD, ResultMessages.encode(new SliceLoad(slice, slices, share))));
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    savedStrain.update(strain.segments());
    shards.update(search.state());
    savedCuts.update(
        slice == 0
            ? plan.withItsCuts().stream().map(each -> each.cut().seconds()).toList()
            : List.of());
  }

  @Override
  public void close() {
    if (claim != null) {
      claim.close();
    }
  }

  private void claimHeap(List<Portion> portions) {
    try {
      String job = getRuntimeContext().getJobInfo().getJobId() + planFile;
      claim = HEAP.claim(job, List.of(new HeapBudget(portions)), slices);
    } catch (IllegalArgumentException tooLarge) {
      throw new SuppressRestartsException(tooLarge);
    }
  }

  private void search(StrainSegment segment, Collector<SlicePeaks> out) {
    SliceSearch.Searched found = search.search(segment);
    boolean ended = segment.kind() == StrainSegment.Kind.END;
    Progress progress = new Progress(segment.detector(), found.searchedUntil(), 0, ended);
    out.collect(new SlicePeaks(progress, slices, found.peaks(), false));
    if (slice == 0) {
      strain.add(segment);
    }
  }

  private void rewind(Rewind rewind, NetworkWatermark watermark, Collector<SlicePeaks> out) {
    search.rewind(rewind);
    strain.rewind(rewind);
    load.rewind(watermark.second());
    Progress back = new Progress(rewind.detector(), GpsTime.of(rewind.second(), 0), 0, false);
    out.collect(new SlicePeaks(back, slices, List.of(), true));
  }
}
