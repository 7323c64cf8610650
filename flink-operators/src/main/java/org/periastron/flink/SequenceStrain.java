package org.periastron.flink;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.metrics.Metric;
import org.periastron.flink.serialization.Codecs;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.SearchSettings;
import org.periastron.search.intake.Holes;
import org.periastron.search.intake.Intake;
import org.periastron.search.intake.StrayDetectors;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.LeapSeconds;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts each detector's strain in one order, in whole and validated seconds, before it is sent to
 * every slice. It is an operator and not a function so that it can end a silent stray detector,
 * whose state is under another key than the segment in hand.
 */
final class SequenceStrain extends AbstractStreamOperator<SequencedStrain>
    implements OneInputStreamOperator<StrainSegment, SequencedStrain> {
  private static final long serialVersionUID = 1;
  private static final String VALIDATION = "vetting";
  private static final Logger FAULTS = LoggerFactory.getLogger(SequenceStrain.class);

  private final SearchSettings settings;
  private transient ValueState<StrainSegment> unfinished;
  private transient ListState<StrainSegment> held;
  private transient ValueState<Intake.Validation> validation;
  private transient ListState<Long> holes;
  private transient StrayDetectors strays;
  private transient DetectorMetrics figures;

  SequenceStrain(SearchSettings settings) {
    this.settings = settings;
  }

  @Override
  public void open() {
    AlignedCheckpoints.requireAtStart(getContainingTask().getJobConfiguration());
    unfinished =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("unfinished-second", SearchTypes.STRAIN));
    held = getRuntimeContext().getListState(new ListStateDescriptor<>("held", SearchTypes.STRAIN));
    validation =
        getRuntimeContext().getState(new ValueStateDescriptor<>(VALIDATION, Codecs.VALIDATION));
    holes = getRuntimeContext().getListState(new ListStateDescriptor<>("holes", Types.LONG));
    figures = new DetectorMetrics(getRuntimeContext().getMetricGroup());
    try (Stream<String> detectors =
        this.<String>getKeyedStateBackend().getKeys(VALIDATION, VoidNamespace.INSTANCE)) {
      strays = new StrayDetectors(settings, detectors.toList());
    }
  }

  @Override
  public void processElement(StreamRecord<StrainSegment> record) throws Exception {
    StrainSegment segment = record.getValue();
    Counting listener = new Counting(segment.detector());
    if (strays.admit(segment)) {
      take(listener, intake -> intake.accept(segment));
    } else {
      listener.dropped(
          segment
              + " is of an unknown detector, of which "
              + StrayDetectors.MOST
              + " are searched already");
    }
    for (String silent : strays.silent()) {
      setCurrentKey(silent);
      take(new Counting(silent), intake -> intake.finish(silent));
      forget(silent);
    }
  }

  /** Runs a step on the intake of the current key. */
  private void take(Counting listener, Consumer<Intake> step) throws Exception {
    List<Long> edges = new ArrayList<>();
    holes.get().forEach(edges::add);
    Holes skipped = new Holes(edges);
    Intake intake =
        new Intake(
            settings,
            listener,
            unfinished.value(),
            held.get(),
            skipped,
            Objects.requireNonNullElse(validation.value(), Intake.Validation.NONE));
    step.accept(intake);
    unfinished.update(intake.unfinished());
    held.update(intake.held());
    holes.update(skipped.state());
    validation.update(intake.validation());
    if (listener.ended && StrayDetectors.isStray(listener.detector, settings)) {
      forget(listener.detector);
    }
  }

  private void forget(String stray) {
    unfinished.clear();
    held.clear();
    holes.clear();
    validation.clear();
    strays.forget(stray);
  }

  private final class Counting implements Intake.Listener {
    private final String detector;
    private boolean ended;

    Counting(String detector) {
      this.detector = detector;
    }

    @Override
    public void next(StrainSegment segment) {
      long missing =
          segment.kind() == StrainSegment.Kind.GAP
              ? segment.length()
              : Span.bits(segment.invalid()).cardinality();
      figures.set(detector, Metric.GAP_SECONDS, sum -> sum + (double) missing / SAMPLE_RATE);
      figures.set(
          detector,
          Metric.GATED_SECONDS,
          sum -> sum + (double) Span.bits(segment.gated()).cardinality() / SAMPLE_RATE);
      figures.set(
          detector,
          Metric.LAG_SECONDS,
          before -> (double) segment.stop() / SAMPLE_RATE,
          stop -> LeapSeconds.toGps(Instant.now()).secondsSince(new GpsTime(0)) - stop);
      ended = segment.kind() == StrainSegment.Kind.END;
      output.collect(new StreamRecord<>(new SequencedStrain(segment, null)));
    }

    @Override
    public void rewind(Rewind rewind) {
      FAULTS.warn(
          "The clock of {} has come back from a jump, so its search starts again at GPS {}",
          detector,
          rewind.second());
      output.collect(new StreamRecord<>(new SequencedStrain(null, rewind)));
    }

    @Override
    public void dropped(String why) {
      warn(Metric.SEGMENTS_DROPPED, why + ", and was dropped");
    }

    @Override
    public void refused(String why) {
      warn(Metric.SECONDS_REFUSED, why + ", so it is taken as a gap");
    }

    /** Counts every fault, but logs only the first 10 and every 600th, lest it fill the log. */
    private void warn(Metric metric, String message) {
      Counter counter = figures.counter(detector, metric);
      counter.inc();
      if (counter.getCount() <= 10 || counter.getCount() % 600 == 0) {
        FAULTS.warn("{} ({} so far)", message, counter.getCount());
      }
    }
  }
}
