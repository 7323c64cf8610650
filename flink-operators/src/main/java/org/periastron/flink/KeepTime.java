package org.periastron.flink;

import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.serialization.RecordCodec;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.NetworkClock;
import org.periastron.search.coincidence.Tick;
import org.periastron.search.filter.BankPlan;
import org.periastron.search.pipeline.SearchIdentity;
import org.periastron.search.strain.StrainSegment;

/**
 * Decides in one place how far coincidence may go after each segment, so that all slices agree. It
 * is keyed, by a constant, only for the sake of timers. Being first, it also refuses the state of
 * another search.
 */
final class KeepTime
    extends KeyedProcessFunction<Boolean, StrainSegment, Tuple3<List<StrainSegment>, Long, Boolean>>
    implements CheckpointedFunction {
  /** A segment, or none if only time has passed, and the two parts of the {@link Tick}. */
  static final TypeInformation<Tuple3<List<StrainSegment>, Long, Boolean>> TYPE =
      Types.TUPLE(Types.LIST(SearchTypes.STRAIN), Types.LONG, Types.BOOLEAN);

  private static final long serialVersionUID = 1;
  private static final long SECOND = 1000;

  /**
   * While no strain comes at all, the job is held up and no one detector is late. So a pause counts
   * only this long.
   */
  private static final long LONGEST_PAUSE = 1500;

  private final SearchSettings settings;
  private final SearchIdentity identity;
  private transient ListState<NetworkClock.State> savedClock;
  private transient ListState<SearchIdentity> savedIdentity;
  private transient NetworkClock clock;
  private transient DetectorMetrics metrics;
  private transient long lastCounted;

  KeepTime(BankPlan bank) {
    settings = bank.settings();
    identity = SearchIdentity.of(bank);
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    savedIdentity =
        context
            .getOperatorStateStore()
            .getListState(
                new ListStateDescriptor<>(
                    "identity", new RecordCodec.OfIdentity().typeInformation()));
    try {
      savedIdentity.get().forEach(identity::requireSameAs);
    } catch (IllegalArgumentException another) {
      throw new SuppressRestartsException(another);
    }
    savedClock =
        context
            .getOperatorStateStore()
            .getListState(
                new ListStateDescriptor<>("clock", new RecordCodec.OfClock().typeInformation()));
    clock = new NetworkClock(settings);
    savedClock.get().forEach(clock::restore);
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(
      StrainSegment segment,
      Context context,
      Collector<Tuple3<List<StrainSegment>, Long, Boolean>> out) {
    count(context.timerService());
    emit(List.of(segment), clock.accept(segment), context.timerService(), out);
  }

  @Override
  public void onTimer(
      long time,
      OnTimerContext context,
      Collector<Tuple3<List<StrainSegment>, Long, Boolean>> out) {
    if (clock.isEnding()) {
      count(context.timerService());
      emit(List.of(), clock.tick(), context.timerService(), out);
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    savedIdentity.update(List.of(identity));
    savedClock.update(List.of(clock.state()));
  }

  private void count(TimerService timers) {
    long now = timers.currentProcessingTime();
    clock.waitFor((double) Math.max(0, Math.min(LONGEST_PAUSE, now - lastCounted)) / SECOND);
    lastCounted = now;
  }

  private void emit(
      List<StrainSegment> segments,
      Tick tick,
      TimerService timers,
      Collector<Tuple3<List<StrainSegment>, Long, Boolean>> out) {
    out.collect(Tuple3.of(segments, tick.second(), tick.ended()));
    settings
        .detectors()
        .forEach(
            detector -> metrics.set(detector, "leftOut", before -> clock.isLate(detector) ? 1 : 0));
    // Once a detector has ended, there may be no more strain to move the deadline on.
    if (clock.isEnding() && Double.isFinite(settings.deadline())) {
      timers.registerProcessingTimeTimer((lastCounted / SECOND + 1) * SECOND);
    }
  }
}
