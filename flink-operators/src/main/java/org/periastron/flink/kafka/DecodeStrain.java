package org.periastron.flink.kafka;

import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.strain.StrainSegment;

/** Turns records (partition, offset, value) into segments, and sets aside those it cannot use. */
final class DecodeStrain extends ProcessFunction<Tuple3<Integer, Long, byte[]>, StrainSegment> {
  static final OutputTag<String> REJECTED = new OutputTag<>("rejected", Types.STRING);

  private static final long serialVersionUID = 1;

  private final String topic;
  private final boolean needsSpectrum;
  private transient Counter rejected;

  DecodeStrain(String topic, boolean needsSpectrum) {
    this.topic = topic;
    this.needsSpectrum = needsSpectrum;
  }

  @Override
  public void open(OpenContext context) {
    rejected = getRuntimeContext().getMetricGroup().counter("recordsRejected");
  }

  @Override
  public void processElement(
      Tuple3<Integer, Long, byte[]> record, Context context, Collector<StrainSegment> out) {
    StrainSegment segment;
    try {
      segment = decode(record.f2);
    } catch (IllegalArgumentException e) {
      rejected.inc();
      context.output(
          REJECTED,
          ResultMessages.rejection(topic, record.f0, record.f1, String.valueOf(e.getMessage())));
      return;
    }
    out.collect(segment);
  }

  private StrainSegment decode(byte[] message) {
    StrainSegment segment = StrainMessages.decode(message);
    if (needsSpectrum
        && segment.kind() == StrainSegment.Kind.DATA
        && segment.spectrum().isEmpty()) {
      throw new IllegalArgumentException(
          "the message has no spectrum, and search.assumed_asd names none");
    }
    return segment;
  }
}
