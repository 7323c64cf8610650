package org.periastron.flink;

import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.strain.Sequencer;
import org.periastron.search.strain.StrainSegment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts each detector's strain in one order, in whole seconds, before it is sent to every slice. */
final class SequenceStrain extends KeyedProcessFunction<String, StrainSegment, StrainSegment> {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(SequenceStrain.class);

  private transient ValueState<StrainSegment> unfinished;
  private transient Counter dropped;

  @Override
  public void open(OpenContext context) {
    unfinished =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("unfinished-second", SearchTypes.STRAIN));
    dropped = getRuntimeContext().getMetricGroup().counter("segmentsDropped");
  }

  @Override
  public void processElement(StrainSegment segment, Context context, Collector<StrainSegment> out)
      throws IOException {
    StrainSegment saved = unfinished.value();
    Sequencer sequencer =
        saved == null ? Sequencer.startingWith(segment) : Sequencer.resuming(saved);
    if (!sequencer.accept(segment, out::collect)) {
      dropped.inc();
      LOG.warn("{} is repeated or late, and was dropped", segment);
    }
    unfinished.update(sequencer.unfinished());
  }
}
