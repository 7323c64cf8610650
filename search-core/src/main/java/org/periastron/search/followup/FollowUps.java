package org.periastron.search.followup;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.candidate.Revision;
import org.periastron.search.candidate.WarningTimes;
import org.periastron.search.filter.FollowUpFilter;
import org.periastron.search.likelihood.EventStrain;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * Adds the SNR series to the revisions of significant candidates, and measures those candidates.
 *
 * <p>A measurement runs in another thread, and is published when it has finished. Its best fit goes
 * into the revision that the ranking makes {@link Revision#FIT_SECONDS} later in the data. If the
 * measurement takes longer, that revision and the candidate's later revisions wait for it, and all
 * other candidates pass. So every message is the same in any run, and only the order between
 * candidates may differ.
 */
public final class FollowUps implements AutoCloseable {
  /**
   * The stream waits only if unfinished measurements hold this many samples of strain, as a replay
   * of many signals may cause.
   */
  private static final long MOST_SAMPLES = 8 << 20;

  private final SearchPlan plan;
  private final boolean measures;
  private final RecentStrain strain;
  private final MeasurementQueue queue;

  /** By id, the last published revision of each candidate that has a follow-up. */
  private final Map<String, Candidate> published = new LinkedHashMap<>();

  /** By id, in the order in which they were started. */
  private final Map<String, Measuring> measuring = new LinkedHashMap<>();

  /** Where the results go. Candidates, singles and warnings all go to {@code revisions}. */
  public record Outputs(Consumer<Candidate> revisions, Consumer<Measurement> measurements) {}

  /** What is saved. The recent strain is not: the first step after a restore brings it. */
  public record State(List<Candidate> published, List<Measuring> measuring) {
    public static final State NONE = new State(List.of(), List.of());
  }

  /** Carries on from a {@link #state}, and starts again any measurement that was under way. */
  public FollowUps(SearchPlan plan, boolean measures, State saved) {
    this(plan, measures, saved, job -> MeasurementQueue.measure(job, plan.settings()));
  }

  FollowUps(
      SearchPlan plan, boolean measures, State saved, Function<Measuring, Measurement> measurer) {
    this.plan = plan;
    this.measures = measures;
    queue = new MeasurementQueue(plan.settings(), measurer);
    strain = new RecentStrain(plan);
    Set<Cut> cuts = plan.withItsCuts().stream().map(SearchPlan::cut).collect(Collectors.toSet());
    for (Candidate candidate : saved.published) {
      if (cuts.contains(cutOf(candidate))) {
        published.put(candidate.id(), candidate);
      }
    }
    saved.measuring.forEach(this::start);
  }

  public State state() {
    return new State(List.copyOf(published.values()), List.copyOf(measuring.values()));
  }

  public void take(RankedStep step, Outputs out) throws InterruptedException {
    step.strain().forEach(strain::add);
    step.revisions().forEach(revision -> take(revision, out.revisions));
    Optional.ofNullable(step.rewind()).ifPresent(strain::rewind);
    strain.forget(step.watermark());
    while (queue.samples() > MOST_SAMPLES && queue.await()) {
      collect(out);
    }
  }

  /**
   * Publishes the measurements that have finished, and the revisions that waited for them. Call it
   * now and then.
   */
  public void collect(Outputs out) {
    for (Optional<Measurement> done = queue.poll(); done.isPresent(); done = queue.poll()) {
      Measuring job = Objects.requireNonNull(measuring.get(done.get().id()));
      Estimate estimate = done.get().estimate();
      measuring.put(
          job.candidate().id(),
          new Measuring(
              job.candidate(),
              List.of(),
              estimate == null ? ownTemplate(job.candidate()) : estimate.bestFit(),
              List.of()));
      out.measurements.accept(done.get());
      job.held().forEach(revision -> publish(revision, out.revisions));
    }
  }

  /** Waits for every measurement, and publishes it. */
  public void finish(Outputs out) throws InterruptedException {
    while (queue.await()) {
      collect(out);
    }
  }

  @Override
  public void close() {
    queue.close();
  }

  private void take(Revision revision, Consumer<Candidate> out) {
    Candidate ranked = revision.candidate();
    boolean needsFit = revision.task() == Revision.Task.REPEAT_WITH_FIT;
    // An earlier release saved no measurement that was under way, so it starts when its fit is due.
    if (measures
        && !measuring.containsKey(ranked.id())
        && (needsFit || revision.task() == Revision.Task.LOOK_AND_START_FIT)) {
      start(
          new Measuring(
              ranked,
              strainOf(ranked, needsFit ? GpsTime.LAST_SECOND : revision.second()),
              null,
              List.of()));
    }
    Measuring job = measuring.get(ranked.id());
    if (job != null && job.fit() == null && (needsFit || !job.held().isEmpty())) {
      measuring.put(
          ranked.id(),
          new Measuring(
              job.candidate(),
              job.strain(),
              null,
              Stream.concat(job.held().stream(), Stream.of(revision)).toList()));
    } else {
      publish(revision, out);
    }
  }

  private void start(Measuring job) {
    measuring.put(job.candidate().id(), job);
    if (job.fit() == null) {
      queue.add(job);
    }
  }

  private void publish(Revision revision, Consumer<Candidate> out) {
    Candidate ranked = revision.candidate();
    // A candidate that an earlier release saved still carries its own follow-up.
    Candidate before = Objects.requireNonNullElse(published.remove(ranked.id()), ranked);
    if (revision.task() == Revision.Task.FORGET) {
      return;
    }
    Candidate complete =
        switch (revision.task()) {
          case NONE, FORGET -> ranked;
          case LOOK, LOOK_AND_START_FIT ->
              with(ranked, look(ranked, before, revision.second()), null);
          case REPEAT -> with(ranked, before.followUp(), fitOf(before));
          case REPEAT_WITH_FIT ->
              with(
                  ranked,
                  before.followUp(),
                  Optional.ofNullable(measuring.remove(ranked.id()))
                      .map(Measuring::fit)
                      .orElse(null));
        };
    if (!complete.followUp().detectors().isEmpty() || fitOf(complete) != null) {
      published.put(complete.id(), complete);
    }
    out.accept(complete);
  }

  /**
   * The SNR series, from the strain before a GPS second even if more has arrived. The series of an
   * earlier revision with the same triggers are reused, unless the data had not reached their end.
   */
  private FollowUp look(Candidate ranked, Candidate before, long second) {
    if (before.triggers().equals(ranked.triggers()) && isWhole(before.followUp())) {
      return before.followUp();
    }
    Cut cut = cutOf(ranked);
    Trigger loudest = Collections.min(ranked.triggers(), Trigger.LOUDEST_FIRST);
    FollowUp atTheCut =
        FollowUpFilter.of(
            WarningTimes.later(loudest, -cut.seconds()),
            exact(plan),
            cut,
            strain.declared(segment -> segment.start() < second * SAMPLE_RATE));
    return WarningTimes.later(atTheCut, cut.seconds());
  }

  private static boolean isWhole(FollowUp data) {
    return !data.detectors().isEmpty()
        && data.detectors().stream()
            .map(FollowUp.Detector::snrReal)
            .allMatch(series -> series.length > 0 && series[series.length - 1] != 0);
  }

  /**
   * The strain before a GPS second that a measurement can use. None is older than a restored search
   * would still have.
   */
  private List<StrainSegment> strainOf(Candidate candidate, long second) {
    long own = candidate.time().seconds();
    long from =
        Math.max(
            own - plan.bank().seconds(),
            own + EventStrain.AFTER - MeasurementQueue.secondsFor(candidate, plan.settings()));
    long to = Math.min(second, own + EventStrain.AFTER);
    return strain
        .declared(
            segment -> segment.stop() > from * SAMPLE_RATE && segment.start() < to * SAMPLE_RATE)
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** The best fit of a candidate in which the measurement finds no signal. */
  private static BestFit ownTemplate(Candidate candidate) {
    Template own = candidate.template();
    return new BestFit(
        own.binary(), own.eccentricity(), own.referenceFrequency(), candidate.networkSnr());
  }

  /** A candidate's template is never a coarse one. */
  private static SearchSettings exact(SearchPlan plan) {
    return plan.settings().withCoarseRegions(List.of());
  }

  private static Cut cutOf(Candidate candidate) {
    return Cut.ofSeconds(candidate.secondsBeforeMerger());
  }

  private static @Nullable BestFit fitOf(Candidate candidate) {
    return candidate.origin() == null ? null : candidate.origin().bestFit();
  }

  private static Candidate with(Candidate ranked, FollowUp data, @Nullable BestFit fit) {
    Origin odds = ranked.origin();
    if (odds != null) {
      odds =
          new Origin(
              odds.bns(),
              odds.nsbh(),
              odds.bbh(),
              odds.terrestrial(),
              odds.eccentricEvidence(),
              fit);
    }
    return new Candidate(
        ranked.triggers(),
        ranked.rankingStatistic(),
        ranked.farHertz(),
        ranked.farIsUpperLimit(),
        ranked.revision(),
        data,
        odds,
        ranked.id(),
        ranked.secondsBeforeMerger(),
        ranked.firstWarning());
  }
}
