package org.periastron.flink;

import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.candidate.Revision;
import org.periastron.search.followup.FollowUps;
import org.periastron.search.followup.RankedStep;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.Candidate;

/**
 * Adds the SNR series and the best fit to significant candidates, and emits candidates, singles and
 * warnings. It is not chained to the ranking, so the ranking goes on while a template is filtered
 * again.
 */
final class FollowUpCandidates extends ProcessFunction<RankedStep, Candidate>
    implements CheckpointedFunction {
  static final OutputTag<Candidate> SINGLES = new OutputTag<>("singles", SearchTypes.CANDIDATE);
  static final OutputTag<Candidate> WARNINGS = new OutputTag<>("warnings", SearchTypes.CANDIDATE);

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
  private transient @Nullable FollowUps followUps;

  FollowUpCandidates(SearchPlan plan) {
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    published =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("published", SearchTypes.CANDIDATE));
    followUps = new FollowUps(plan, published.get());
  }

  @Override
  public void processElement(RankedStep step, Context context, Collector<Candidate> out) {
    Objects.requireNonNull(followUps)
        .take(
            step,
            candidate -> {
              if (candidate.isSingle()) {
                context.output(SINGLES, candidate);
              } else if (candidate.isWarning()) {
                context.output(WARNINGS, candidate);
              } else {
                out.collect(candidate);
              }
            });
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    published.update(Objects.requireNonNull(followUps).state());
  }

  @Override
  public void close() {
    if (followUps != null) {
      followUps.close();
    }
  }
}
