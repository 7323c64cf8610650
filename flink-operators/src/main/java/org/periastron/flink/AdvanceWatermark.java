package org.periastron.flink;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.metrics.Metric;
import org.periastron.flink.serialization.Codecs;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.DeadlineTimer;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.strain.StrainSegment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves the {@link NetworkWatermark} after each segment, in one place, so that all slices agree on
 * it. It is keyed, by a constant, only for the sake of timers. As it is upstream of the slices, it
 * is also the operator that refuses a savepoint of another search.
 */
final class AdvanceWatermark
    extends KeyedProcessFunction<Boolean, SequencedStrain, WatermarkedStrain>
    implements CheckpointedFunction {

  private static final long serialVersionUID = 1;
  private static final long SECOND = 1000;

  private static final Logger NOTES = LoggerFactory.getLogger(AdvanceWatermark.class);

  private final SearchSettings settings;
  private SearchIdentity identity;
  private transient ListState<WatermarkTracker.State> savedTracker;
  private transient ListState<SearchIdentity> savedIdentity;
  private transient WatermarkTracker tracker;
  private transient DetectorMetrics metrics;
  private transient DeadlineTimer deadline;

  AdvanceWatermark(SearchPlan plan) {
    settings = plan.settings();
    identity = SearchIdentity.of(plan);
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    OperatorStateStore store = context.getOperatorStateStore();
    savedIdentity = store.getListState(new ListStateDescriptor<>("identity", Codecs.IDENTITY));
    try {
      savedIdentity.get().forEach(this::carryOn);
    } catch (IllegalArgumentException another) {
      throw new SuppressRestartsException(another);
    }
    savedTracker = store.getListState(new ListStateDescriptor<>("clock", Codecs.WATERMARK));
    deadline = new DeadlineTimer();
    tracker = new WatermarkTracker(settings);
    savedTracker.get().forEach(tracker::restore);
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(
      SequencedStrain strain, Context context, Collector<WatermarkedStrain> out) {
    double now = count(context.timerService());
    StrainSegment segment = strain.segment();
    if (segment != null && settings.detectors().contains(segment.detector())) {
      deadline.heard(segment.detector(), (double) segment.length() / SAMPLE_RATE, now);
    }
    NetworkWatermark watermark =
        segment == null
            ? tracker.rewind(Objects.requireNonNull(strain.rewind()))
            : tracker.accept(segment);
    out.collect(new WatermarkedStrain(strain, watermark));
    keepWatch(context.timerService(), now);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<WatermarkedStrain> out) {
    if (tracker.isWaiting()) {
      double now = count(context.timerService());
      out.collect(new WatermarkedStrain(SequencedStrain.NOTHING, tracker.watermark()));
      keepWatch(context.timerService(), now);
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    savedIdentity.update(List.of(identity));
    savedTracker.update(List.of(tracker.state()));
  }

  /**
   * Keeps the savepoint's statistic unless one is set, since the saved background depends on it.
   */
  private void carryOn(SearchIdentity saved) {
    if (!settings.isStatisticSet() && saved.statistic() != identity.statistic()) {
      NOTES.warn(
          "The savepoint was ranked by the statistic {}, so the job keeps that statistic and its background. To rank by {}, start without the savepoint",
          saved.statistic(),
          identity.statistic());
      identity = identity.rankedBy(saved.statistic());
    }
    identity.requireSameAs(saved);
  }

  /** Counts the time since the last call towards the deadline, and returns the time in seconds. */
  private double count(TimerService timers) {
    double now = (double) timers.currentProcessingTime() / SECOND;
    tracker.waitFor(deadline.elapsed(now));
    return now;
  }

  /**
   * Updates the metric of left-out detectors, and sets a timer for the next second if the deadline
   * could pass before more strain arrives.
   */
  private void keepWatch(TimerService timers, double now) {
    for (String detector : settings.detectors()) {
      metrics.set(detector, Metric.LEFT_OUT, before -> tracker.isLate(detector) ? 1 : 0);
    }
    if (tracker.isEnding()) {
      // Once a detector's data has ended, silence is expected, and counts towards the deadline.
      deadline.expect(1, now);
    }
    if (tracker.isWaiting()) {
      timers.registerProcessingTimeTimer(((long) now + 1) * SECOND);
    }
  }
}
