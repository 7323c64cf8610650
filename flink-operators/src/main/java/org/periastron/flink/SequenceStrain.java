package org.periastron.flink;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.serialization.RecordCodec;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.SearchSettings;
import org.periastron.search.intake.Intake;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts each detector's strain in one order, in whole and vetted seconds, before it is sent to every
 * slice.
 */
final class SequenceStrain extends KeyedProcessFunction<String, StrainSegment, StrainSegment> {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(SequenceStrain.class);

  /** Unix time at GPS zero, less the 18 leap seconds since. */
  private static final long GPS_ZERO = 315_964_800 - 18;

  private final SearchSettings settings;
  private transient ValueState<StrainSegment> unfinished;
  private transient ListState<StrainSegment> held;
  private transient ValueState<Intake.Vetting> vetting;
  private transient DetectorMetrics metrics;

  SequenceStrain(SearchSettings settings) {
    this.settings = settings;
  }

  @Override
  public void open(OpenContext context) {
    unfinished =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("unfinished-second", SearchTypes.STRAIN));
    held = getRuntimeContext().getListState(new ListStateDescriptor<>("held", SearchTypes.STRAIN));
    vetting =
        getRuntimeContext()
            .getState(
                new ValueStateDescriptor<>(
                    "vetting", new RecordCodec.OfVetting().typeInformation()));
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(StrainSegment segment, Context context, Collector<StrainSegment> out)
      throws Exception {
    Intake intake =
        new Intake(
            settings,
            new Counting(segment.detector(), out),
            unfinished.value(),
            held.get(),
            Objects.requireNonNullElse(vetting.value(), Intake.Vetting.NONE));
    intake.accept(segment);
    unfinished.update(intake.unfinished());
    held.update(intake.held());
    vetting.update(intake.vetting());
  }

  private final class Counting implements Intake.Listener {
    private final String detector;
    private final Collector<StrainSegment> out;

    Counting(String detector, Collector<StrainSegment> out) {
      this.detector = detector;
      this.out = out;
    }

    @Override
    public void next(StrainSegment segment) {
      long missing =
          segment.kind() == StrainSegment.Kind.GAP
              ? segment.length()
              : Span.bits(segment.invalid()).cardinality();
      metrics.set(detector, "gapSeconds", sum -> sum + (double) missing / SAMPLE_RATE);
      metrics.set(
          detector,
          "gatedSeconds",
          sum -> sum + (double) Span.bits(segment.gated()).cardinality() / SAMPLE_RATE);
      metrics.set(
          detector,
          "lagSeconds",
          before -> (double) segment.stop() / SAMPLE_RATE,
          stop -> (double) System.currentTimeMillis() / 1000 - GPS_ZERO - stop);
      out.collect(segment);
    }

    @Override
    public void dropped(String why) {
      warn("segmentsDropped", why + ", and was dropped");
    }

    @Override
    public void refused(String why) {
      warn("secondsRefused", why + ", so it is taken as a gap");
    }

    /** A fault that lasts would otherwise fill the log. */
    private void warn(String metric, String message) {
      Counter counter = metrics.counter(detector, metric);
      counter.inc();
      if (counter.getCount() <= 10 || counter.getCount() % 600 == 0) {
        LOG.warn("{} ({} so far)", message, counter.getCount());
      }
    }
  }
}
