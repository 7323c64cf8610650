package org.periastron.flink;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.serialization.Codecs;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.search.candidate.Revision;
import org.periastron.search.followup.FollowUps;
import org.periastron.search.followup.Measuring;
import org.periastron.search.followup.RankedStep;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.Candidate;

/**
 * Adds the SNR series to significant candidates, measures them, and emits candidates, singles,
 * warnings and measurements. It is not chained to the ranking, so the ranking goes on while a
 * template is filtered again. It is an operator and not a function so that a timer can publish a
 * measurement when no strain is coming.
 */
@SuppressWarnings("NullAway.Init") // Flink calls initializeState before anything else.
final class FollowUpCandidates extends AbstractStreamOperator<Candidate>
    implements OneInputStreamOperator<RankedStep, Candidate> {
  static final OutputTag<Candidate> SINGLES = new OutputTag<>("singles", SearchTypes.CANDIDATE);
  static final OutputTag<Candidate> WARNINGS = new OutputTag<>("warnings", SearchTypes.CANDIDATE);

  static final OutputTag<String> MEASUREMENTS = new OutputTag<>("measurements", Types.STRING);

  private static final int COLLECT_MILLISECONDS = 100;

  private static final TypeInformation<Revision> REVISION =
      Types.POJO(
          Revision.class,
          Map.of(
              "candidate", SearchTypes.CANDIDATE,
              "task", Types.ENUM(Revision.Task.class),
              "second", Types.LONG));

  static final TypeInformation<RankedStep> INPUT =
      Types.POJO(
          RankedStep.class,
          Map.of(
              "strain",
              Types.LIST(SearchTypes.STRAIN),
              "revisions",
              Types.LIST(REVISION),
              "rewind",
              SequencedStrain.REWIND,
              "watermark",
              Types.LONG));

  private static final long serialVersionUID = 1;

  private final SearchPlan plan;
  private transient ListState<Candidate> published;
  private transient ListState<Measuring> measuring;
  private transient @Nullable FollowUps followUps;

  FollowUpCandidates(SearchPlan plan) {
    this.plan = plan;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    OperatorStateStore store = context.getOperatorStateStore();
    published = store.getListState(new ListStateDescriptor<>("published", SearchTypes.CANDIDATE));
    measuring = store.getListState(new ListStateDescriptor<>("measuring", Codecs.MEASURING));
    followUps =
        new FollowUps(
            plan, plan.settings().measures(), new FollowUps.State(all(published), all(measuring)));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Flink cancels the timer with the task.
  public void open() {
    getProcessingTimeService()
        .scheduleWithFixedDelay(
            time -> followUps().collect(outputs()), COLLECT_MILLISECONDS, COLLECT_MILLISECONDS);
  }

  @Override
  public void processElement(StreamRecord<RankedStep> step) throws InterruptedException {
    followUps().take(step.getValue(), outputs());
  }

  /** A bounded stream ends only once its measurements have. */
  @Override
  public void finish() throws InterruptedException {
    followUps().finish(outputs());
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    FollowUps.State state = followUps().state();
    published.update(state.published());
    measuring.update(state.measuring());
  }

  @Override
  public void close() throws Exception {
    if (followUps != null) {
      followUps.close();
    }
    super.close();
  }

  private FollowUps followUps() {
    return Objects.requireNonNull(followUps);
  }

  private FollowUps.Outputs outputs() {
    return new FollowUps.Outputs(
        this::emit,
        measurement ->
            output.collect(
                MEASUREMENTS, new StreamRecord<>(MeasurementMessages.encode(measurement))));
  }

  private void emit(Candidate candidate) {
    if (candidate.isSingle() || candidate.isWarning()) {
      output.collect(candidate.isSingle() ? SINGLES : WARNINGS, new StreamRecord<>(candidate));
    } else {
      output.collect(new StreamRecord<>(candidate));
    }
  }

  private static <T> List<T> all(ListState<T> state) throws Exception {
    return StreamSupport.stream(state.get().spliterator(), false).toList();
  }
}
