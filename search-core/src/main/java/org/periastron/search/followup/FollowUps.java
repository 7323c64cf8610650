package org.periastron.search.followup;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.candidate.Revision;
import org.periastron.search.candidate.WarningTimes;
import org.periastron.search.filter.BestFitFilter;
import org.periastron.search.filter.FollowUpFilter;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * Adds the SNR series and the best fit to the revisions of significant candidates, and passes all
 * revisions on in their order.
 *
 * <p>A best fit is found in another thread, and is collected {@link Revision#FIT_SECONDS} later in
 * the data. A live search therefore does not wait for it, and its revision has the same place in
 * any run. A replay that reaches the revision first waits for the fit, which also bounds the queue
 * of fits.
 */
public final class FollowUps implements AutoCloseable {
  private final SearchPlan plan;
  private final RecentStrain strain;
  private final BiFunction<List<Trigger>, List<List<StrainSegment>>, BestFit> fit;

  /** By id, the last published revision of each candidate that has a follow-up. */
  private final Map<String, Candidate> published = new LinkedHashMap<>();

  private final Map<String, CompletableFuture<BestFit>> fits = new HashMap<>();
  private final ExecutorService fitter =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "best-fit");
            thread.setDaemon(true);
            return thread;
          });

  /** Carries on from a {@link #state}. The strain is not saved here: the first step brings it. */
  public FollowUps(SearchPlan plan, Iterable<Candidate> saved) {
    this(plan, saved, (triggers, data) -> BestFitFilter.of(triggers, exact(plan), data));
  }

  FollowUps(
      SearchPlan plan,
      Iterable<Candidate> saved,
      BiFunction<List<Trigger>, List<List<StrainSegment>>, BestFit> fit) {
    this.plan = plan;
    this.fit = fit;
    strain = new RecentStrain(plan);
    Set<Cut> cuts = plan.withItsCuts().stream().map(SearchPlan::cut).collect(Collectors.toSet());
    for (Candidate candidate : saved) {
      if (cuts.contains(cutOf(candidate))) {
        published.put(candidate.id(), candidate);
      }
    }
  }

  public List<Candidate> state() {
    return List.copyOf(published.values());
  }

  public void take(RankedStep step, Consumer<Candidate> out) {
    step.strain().forEach(strain::add);
    step.revisions().forEach(revision -> take(revision, out));
    Optional.ofNullable(step.rewind()).ifPresent(strain::rewind);
    strain.forget(step.watermark());
  }

  @Override
  public void close() {
    fitter.shutdownNow();
  }

  private void take(Revision revision, Consumer<Candidate> out) {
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
          case REPEAT_WITH_FIT -> with(ranked, before.followUp(), collectFit(ranked));
        };
    if (!complete.followUp().detectors().isEmpty() || fitOf(complete) != null) {
      published.put(complete.id(), complete);
    }
    out.accept(complete);
    if (revision.task() == Revision.Task.LOOK_AND_START_FIT) {
      fits.put(ranked.id(), startFit(ranked));
    }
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

  /** The fit gets no strain older than a restored search would still have. */
  private CompletableFuture<BestFit> startFit(Candidate candidate) {
    long oldest = (candidate.time().seconds() - plan.bank().seconds()) * SAMPLE_RATE;
    List<List<StrainSegment>> copy = strain.declared(segment -> segment.stop() > oldest);
    return CompletableFuture.supplyAsync(() -> fit.apply(candidate.triggers(), copy), fitter)
        .exceptionally(problem -> unfitted(candidate, problem));
  }

  /** A fit that was under way at a restore is made again now. */
  private BestFit collectFit(Candidate candidate) {
    return Objects.requireNonNullElseGet(fits.remove(candidate.id()), () -> startFit(candidate))
        .join();
  }

  /** Falls back to the bank's template. If a failed fit failed the job, every restart would too. */
  private BestFit unfitted(Candidate candidate, Throwable problem) {
    // Closing interrupts a fit that nobody will collect.
    System.getLogger(FollowUps.class.getName())
        .log(
            fitter.isShutdown() ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
            "The best fit of " + candidate.id() + " failed, so it is the bank's template",
            problem);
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
