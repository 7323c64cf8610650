package org.periastron.flink;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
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
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.SliceLoad;
import org.periastron.search.Cut;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.kernel.Kernels;
import org.periastron.search.memory.HeapLedger;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.Shard;
import org.periastron.search.trigger.Progress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Filters every detector's strain with this subtask's slice of the bank, and finds its
 * coincidences.
 *
 * <p>Templates are computed when the subtask opens, and are never saved. The state is the recent
 * strain, which the first subtask saves for all, and each shard of the bank with its recent peaks.
 * Flink deals the shards out on a restore, at any parallelism, and a subtask filters those that it
 * gets.
 */
final class FilterSlice extends ProcessFunction<WatermarkedStrain, SlicePeaks>
    implements CheckpointedFunction {
  static final OutputTag<SliceCoincidences> COINCIDENCES =
      new OutputTag<>("coincidences", SliceCoincidences.TYPE);

  static final OutputTag<String> LOAD = new OutputTag<>("load", Types.STRING);

  private static final long serialVersionUID = 1;

  /**
   * The slices of all searches that share this class loader: those of one job in one TaskManager.
   */
  private static final HeapLedger HEAP = new HeapLedger(Runtime.getRuntime().maxMemory());

  private static final Logger NOTES = LoggerFactory.getLogger(FilterSlice.class);

  private final BankPlan bank;
  private final String name;
  private transient HeapLedger.@Nullable Claim claim;
  private transient ListState<StrainSegment> recentStrain;
  private transient ListState<SliceSearch.SavedShard> shards;

  /** It has one entry once shards have been saved, since a subtask may be given none of them. */
  private transient ListState<Boolean> hasShards;

  /** The same for the cuts of an early warning, by their seconds. Any other is dealt out afresh. */
  private transient ListState<Double> savedCuts;

  /**
   * What earlier releases saved in place of shards: each slice's peaks, for every subtask to read.
   */
  private transient ListState<SliceSearch.State> allPeaks;

  private transient SliceSearch search;
  private transient DetectorMetrics metrics;
  private transient LoadMeter load;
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
    shards =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("shards", Codecs.SHARD.typeInformation()));
    hasShards =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("has-shards", Types.BOOLEAN));
    savedCuts =
        context
            .getOperatorStateStore()
            .getUnionListState(new ListStateDescriptor<>("cuts", Types.DOUBLE));
    allPeaks =
        context
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>("recent-peaks", Codecs.PEAKS.typeInformation()));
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
    Map<Double, List<Shard>> own = new HashMap<>();
    hasShards.get().forEach(yes -> own.put(0.0, new ArrayList<>()));
    savedCuts.get().forEach(seconds -> own.put(seconds, new ArrayList<>()));
    List<SliceSearch.State> saved = new ArrayList<>();
    allPeaks.get().forEach(saved::add);
    for (SliceSearch.SavedShard shard : shards.get()) {
      Objects.requireNonNull(own.get(shard.state().cut())).add(shard.shard());
      saved.add(shard.state());
    }
    BankPlan ranked =
        saved.stream()
            .filter(state -> state.cut() == 0)
            .findFirst()
            .map(state -> state.carriedOn(bank))
            .orElse(bank);

    try {
      claim = HEAP.claim(getRuntimeContext().getJobInfo().getJobId() + name, ranked, slices);
    } catch (IllegalArgumentException tooLarge) {
      throw new SuppressRestartsException(tooLarge);
    }
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
    load = new LoadMeter();
    search =
        new SliceSearch(
            ranked,
            plan ->
                Objects.requireNonNullElseGet(
                    own.get(secondsOf(plan)), () -> plan.shards(slice, slices)));
    search.restore(recentStrain.get(), saved);
    allPeaks.clear();
    shards.clear();
  }

  @Override
  public void processElement(WatermarkedStrain step, Context context, Collector<SlicePeaks> out) {
    NetworkWatermark watermark = step.watermark();
    StrainSegment segment = step.segment();
    List<CoincidenceFinder.Found> coincidences =
        segment == null ? search.advance(watermark) : search(segment, watermark, out);
    context.output(
        COINCIDENCES,
        new SliceCoincidences(
            slice,
            slices,
            slice == 0 ? step : new WatermarkedStrain(null, watermark),
            coincidences));
    load.at(watermark.second())
        .ifPresent(
            share ->
                context.output(LOAD, ResultMessages.encode(new SliceLoad(slice, slices, share))));
  }

  private List<CoincidenceFinder.Found> search(
      StrainSegment segment, NetworkWatermark watermark, Collector<SlicePeaks> out) {
    long began = System.nanoTime();
    SliceSearch.Found found = search.search(segment, watermark);
    long work = System.nanoTime() - began;
    load.add(work);
    metrics.average(
        segment.detector(),
        Metric.REAL_TIME_SHARE,
        (double) work / 1e9,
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
    shards.update(search.state());
    hasShards.update(slice == 0 ? List.of(true) : List.of());
    savedCuts.update(
        slice == 0 ? bank.cuts().stream().map(FilterSlice::secondsOf).toList() : List.of());
  }

  @Override
  public void close() {
    if (claim != null) {
      claim.close();
    }
  }

  private static double secondsOf(BankPlan plan) {
    return Cut.of(plan.settings()).seconds();
  }
}
