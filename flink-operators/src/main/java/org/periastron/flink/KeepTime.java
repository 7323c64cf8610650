package org.periastron.flink;

import java.util.List;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.periastron.flink.serialization.RecordCodec;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.NetworkClock;
import org.periastron.search.coincidence.Tick;
import org.periastron.search.strain.StrainSegment;

/** Decides in one place how far coincidence may go after each segment, so that all slices agree. */
final class KeepTime extends RichMapFunction<StrainSegment, Tuple3<StrainSegment, Long, Boolean>>
    implements CheckpointedFunction {
  /** A segment, and the two parts of its {@link Tick}. */
  static final TypeInformation<Tuple3<StrainSegment, Long, Boolean>> TYPE =
      Types.TUPLE(SearchTypes.STRAIN, Types.LONG, Types.BOOLEAN);

  private static final long serialVersionUID = 1;

  private final SearchSettings settings;
  private transient ListState<NetworkClock.State> saved;
  private transient NetworkClock clock;

  KeepTime(SearchSettings settings) {
    this.settings = settings;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    saved =
        context
            .getOperatorStateStore()
            .getListState(
                new ListStateDescriptor<>("clock", new RecordCodec.OfClock().typeInformation()));
    clock = new NetworkClock(settings);
    saved.get().forEach(clock::restore);
  }

  @Override
  public Tuple3<StrainSegment, Long, Boolean> map(StrainSegment segment) {
    Tick tick = clock.accept(segment);
    return Tuple3.of(segment, tick.second(), tick.ended());
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.update(List.of(clock.state()));
  }
}
