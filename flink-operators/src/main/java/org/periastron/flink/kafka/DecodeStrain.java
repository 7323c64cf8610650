package org.periastron.flink.kafka;

import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.metrics.Metric;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.strain.StrainSegment;

/** Turns records into segments, and sets aside the records that it cannot use. */
final class DecodeStrain extends ProcessFunction<KafkaRecord, StrainSegment> {
  static final OutputTag<String> REJECTED = new OutputTag<>("rejected", Types.STRING);

  private static final long serialVersionUID = 1;

  private final String topic;
  private final boolean needsSpectrum;
  private transient DetectorMetrics metrics;

  DecodeStrain(String topic, boolean needsSpectrum) {
    this.topic = topic;
    this.needsSpectrum = needsSpectrum;
  }

  @Override
  public void open(OpenContext context) {
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(KafkaRecord record, Context context, Collector<StrainSegment> out) {
    Counter rejected = metrics.counter(record.detector(), Metric.RECORDS_REJECTED);
    StrainSegment segment;
    try {
      segment = decode(record.value());
    } catch (IllegalArgumentException e) {
      rejected.inc();
      context.output(
          REJECTED,
          ResultMessages.rejection(
              topic, record.partition(), record.offset(), String.valueOf(e.getMessage())));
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
