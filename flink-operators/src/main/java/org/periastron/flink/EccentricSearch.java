package org.periastron.flink;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Supported;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.PlanCache;
import org.periastron.formats.bank.PlanFile;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.followup.RankedStep;
import org.periastron.search.memory.HeapBudget;
import org.periastron.search.memory.HeapLedger;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.Shard;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * Adds the search to a Flink job.
 *
 * <pre>{@code
 * SearchStreams found = EccentricSearch.builder().bank(bank).build().applyTo(strain);
 * }</pre>
 *
 * <p>Strain is small and the bank is large, so the strain goes to every subtask and each filters a
 * slice of the bank. There are as many slices as the job's parallelism, and the results are the
 * same for any number.
 */
@Supported
public final class EccentricSearch {

  private final PlanFile file;
  final SearchPlan plan;
  private final String name;
  private final NoiseModel.@Nullable Start start;

  private EccentricSearch(
      PlanFile file, SearchPlan plan, String name, NoiseModel.@Nullable Start start) {
    this.file = file;
    this.plan = plan;
    this.name = name;
    this.start = start;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** How many templates are searched. */
  public int templates() {
    return plan.bank().size();
  }

  /**
   * How many templates were left out for being too heavy to have an inspiral in the band, or too
   * unequal for the model.
   */
  public int skippedTemplates() {
    return plan.bank().skipped();
  }

  /**
   * How many templates each early warning has, by its seconds before the merger. A cut that no
   * template is long enough for is left out.
   */
  public Map<Double, Integer> cutTemplates() {
    Map<Double, Integer> counts = new LinkedHashMap<>();
    plan.cuts().forEach(cut -> counts.put(cut.cut().seconds(), cut.bank().size()));
    return counts;
  }

  /**
   * Checks that this Java process could hold the whole bank. On a cluster, each slice checks for
   * itself.
   *
   * @throws IllegalArgumentException with the heap that it needs, if not
   */
  public void requireHeapForAll(int slices) {
    HeapBudget each = HeapBudget.ofAverageSlice(plan, file, slices);
    new HeapLedger(Runtime.getRuntime().maxMemory())
        .claim(name, Collections.nCopies(slices, each), slices)
        .close();
  }

  /**
   * Each detector's segments should come in order of time, give or take 4 s; detectors may be mixed
   * in any way.
   *
   * @throws BadInputException if the job's checkpoints are unaligned, or only at-least-once
   */
  public SearchStreams applyTo(DataStream<StrainSegment> strain) {
    AlignedCheckpoints.require(
        strain.getExecutionEnvironment().getCheckpointConfig().toConfiguration());
    // The job graph names the plan's file, and Flink brings that file to the TaskManagers.
    String planFile = name + "-" + file.path().getFileName();
    strain.getExecutionEnvironment().registerCachedFile(file.path().toUri().toString(), planFile);
    // Only the filter is wide. The light steps around it have one subtask, so that the number of
    // network
    // channels grows with the parallelism and not with its square.
    SingleOutputStreamOperator<SlicePeaks> slices =
        strain
            .keyBy(StrainSegment::detector, Types.STRING)
            .transform("Sequence strain", SequencedStrain.TYPE, new SequenceStrain(plan.settings()))
            .uid(name + "-sequence")
            .setParallelism(1)
            .keyBy(segment -> true, Types.BOOLEAN)
            .process(new AdvanceWatermark(plan), WatermarkedStrain.TYPE)
            .name("Keep time")
            .uid(name + "-clock")
            .setParallelism(1)
            .broadcast()
            .process(new FilterSlice(plan, planFile), SlicePeaks.TYPE)
            .name("Filter bank slice")
            .uid(name + "-filter")
            .setMaxParallelism(Shard.MOST);
    SingleOutputStreamOperator<Trigger> triggers =
        slices
            .keyBy(report -> report.progress().detector(), Types.STRING)
            .process(new ClusterPeaks(plan.settings()), SearchTypes.TRIGGER)
            .name("Cluster peaks")
            .uid(name + "-cluster")
            .setParallelism(1);
    SingleOutputStreamOperator<RankedStep> ranked =
        slices
            .getSideOutput(FilterSlice.COINCIDENCES)
            .global()
            .process(new RankCandidates(plan, start), FollowUpCandidates.INPUT)
            .name("Rank candidates")
            .uid(name + "-rank")
            .setParallelism(1);
    SingleOutputStreamOperator<Candidate> candidates =
        ranked
            .transform("Follow up candidates", SearchTypes.CANDIDATE, new FollowUpCandidates(plan))
            .uid(name + "-follow-up")
            .setParallelism(1)
            .startNewChain();
    // Keyed, or sent to one subtask, so that the results stay in order whatever reads them.
    return new SearchStreams(
        triggers.keyBy(Trigger::detector, Types.STRING),
        triggers.getSideOutput(ClusterPeaks.PROGRESS).keyBy(Progress::detector, Types.STRING),
        candidates.global(),
        ranked.getSideOutput(RankCandidates.BACKGROUND).global(),
        candidates.getSideOutput(FollowUpCandidates.SINGLES).global(),
        candidates.getSideOutput(FollowUpCandidates.WARNINGS).global(),
        ranked.getSideOutput(RankCandidates.NOISE_MODELS).global(),
        slices.getSideOutput(FilterSlice.LOAD).global(),
        candidates.getSideOutput(FollowUpCandidates.MEASUREMENTS).global());
  }

  /** Collects the parts of a search, and checks them before any job starts. */
  @Supported
  public static final class Builder {
    private List<Template> bank = List.of();
    private SearchSettings settings = SearchSettings.defaults();
    private String name = "periastron";
    private @Nullable Path noiseModel;
    private boolean frozen;

    private Builder() {}

    public Builder bank(List<Template> templates) {
      bank = List.copyOf(templates);
      return this;
    }

    public Builder settings(SearchSettings value) {
      settings = value;
      return this;
    }

    /**
     * Begins with the glitch rates and the background of an earlier search with the same bank. A
     * restored job uses its saved state instead.
     *
     * @param frozen whether to keep them fixed, and learn nothing more
     */
    public Builder noiseModel(Path file, boolean frozen) {
      noiseModel = file;
      this.frozen = frozen;
      return this;
    }

    /** The prefix of the operators' ids. Two searches in one job need different names. */
    public Builder name(String value) {
      name = value;
      return this;
    }

    /**
     * Checks the bank against the settings, and plans it. The plan is kept in the cache of banks,
     * so the same search is built again quickly.
     *
     * @throws IllegalArgumentException if it cannot be searched
     * @throws BadInputException if the noise model is damaged, or is of another search
     */
    public EccentricSearch build() {
      return build(PlanCache.usual().of(bank, settings));
    }

    EccentricSearch build(PlanFile file) {
      if (noiseModel == null) {
        return new EccentricSearch(file, SearchPlan.of(settings, file.head().banks()), name, null);
      }
      // A model fixes the statistic, so that a savepoint with another statistic is refused.
      NoiseModel model = NoiseModelMessages.read(noiseModel);
      Statistic statistic =
          model.statistic().filter(own -> !settings.isStatisticSet()).orElse(settings.statistic());
      SearchPlan plan = SearchPlan.of(settings.withStatistic(statistic), file.head().banks());
      BadInputException.at(noiseModel, () -> model.requireFor(plan));
      return new EccentricSearch(file, plan, name, new NoiseModel.Start(model, frozen));
    }
  }
}
