package org.periastron.search.candidate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.search.Cut;
import org.periastron.search.candidate.Revision.Task;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.BackgroundRules;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.FalseAlarmRates;
import org.periastron.search.significance.KeptCandidate;
import org.periastron.search.significance.KeptCandidate.Stage;
import org.periastron.search.significance.LearnedNoise;
import org.periastron.search.significance.NoiseState.Score;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/** Emits the candidates, and keeps the best of them so as to rank them again. */
final class KeptCandidates {
  private static final Comparator<KeptCandidate> BEST_FIRST =
      Comparator.comparing(KeptCandidate::candidate, Candidate.BEST_FIRST);
  private static final int MOST_KEPT = 2000;
  private static final int MOST_KEPT_WITH_FOLLOW_UP = 200;

  private final LearnedNoise noise;
  private final FalseAlarmRates rates;
  private final BackgroundRules rules;
  private final SearchPlan plan;

  /** Candidates that the time slides still reach. The two sets below hold the closed candidates. */
  private final List<KeptCandidate> open = new ArrayList<>();

  private final NavigableSet<KeptCandidate> plain = new TreeSet<>(BEST_FIRST);
  private final NavigableSet<KeptCandidate> followedUp = new TreeSet<>(BEST_FIRST);

  /**
   * The best zero-lag event of a cluster, with its context.
   *
   * @param second the GPS second up to which the data is in
   * @param live a bit for each detector that had data at the event's time
   * @param announced the latest revision emitted for this cluster, if any
   */
  record ClusterWinner(
      Coincidence found,
      long second,
      int live,
      @Nullable Double eccentricEvidence,
      @Nullable String firstWarning,
      @Nullable Candidate announced) {}

  KeptCandidates(LearnedNoise noise, SearchPlan plan) {
    this.noise = noise;
    this.plan = plan;
    rates = noise.rates();
    rules = noise.rules();
  }

  List<KeptCandidate> state() {
    return Stream.of(open, plain, followedUp).flatMap(Collection::stream).toList();
  }

  void restore(List<KeptCandidate> entries) {
    entries.forEach(this::keep);
  }

  boolean hasOpen() {
    return !open.isEmpty();
  }

  /**
   * Emits the best coincidence so far of a cluster that is still open, and returns it. Nothing is
   * kept or learned.
   *
   * @param leaders the best coincidences so far in every slide. Some are made with the winner's own
   *     peaks, and count against the winner just as they will when its cluster is complete.
   */
  Candidate announce(ClusterWinner winner, List<Coincidence> leaders, Consumer<Revision> out) {
    KeptCandidate entry = entry(winner);
    KeptCandidate ranked =
        noise
            .supposing(
                entry,
                leaders,
                () ->
                    isSignal(entry)
                        ? Optional.<KeptCandidate>empty()
                        : Optional.of(firstRanked(entry, rates.of(entry), winner)))
            .orElseGet(() -> firstRanked(entry.asSignal(), rates.withoutOwn(entry), winner));
    Task task = ranked.stage() == Stage.PLAIN ? Task.NONE : Task.LOOK;
    out.accept(new Revision(ranked.candidate(), task, winner.second));
    return ranked.candidate();
  }

  /** Ranks the winner of a complete cluster, and demotes any candidates that are its side peaks. */
  void add(ClusterWinner winner, Consumer<Revision> out) {
    KeptCandidate entry = entry(winner);
    noise.addCandidate(entry);
    entry = isSignal(entry) ? removed(entry) : entry;
    entry = firstRanked(entry, rates.of(entry), winner);
    Candidate candidate = entry.candidate();
    Task task =
        switch (entry.stage()) {
          case PLAIN -> Task.NONE;
          case AWAITS_FIT -> Task.LOOK_AND_START_FIT;
          case FOLLOWED_UP -> Task.LOOK;
        };
    out.accept(new Revision(candidate, task, winner.second));
    open.replaceAll(
        other ->
            !other.sidePeak() && SidePeaks.isOne(other.candidate(), candidate, plan.settings())
                ? rankAgain(other.asSidePeak(), false, out)
                : other);
    open.add(entry);
  }

  /** Takes the peaks of confident candidates out of the background, loudest first. */
  void removeSignals() {
    List<KeptCandidate> bestFirst =
        open.stream()
            .filter(entry -> !entry.signal() && !entry.sidePeak())
            .sorted(BEST_FIRST)
            .toList();
    // Each candidate is tested only once the signals above it have been removed.
    rules
        .signals(bestFirst.stream(), entry -> rates.isConfident(scoredNow(entry)))
        .forEachOrdered(entry -> open.set(open.indexOf(entry), removed(entry)));
  }

  /**
   * Revises each candidate whose best fit is due, and closes each candidate that no slide reaches
   * any more. If too many are kept, the lowest-ranked is ranked a last time and dropped.
   */
  void moveOn(GpsTime now, Consumer<Revision> out) {
    open.replaceAll(
        entry ->
            entry.stage() == Stage.AWAITS_FIT
                    && now.secondsSince(entry.candidate().time()) > Revision.FIT_SECONDS
                ? rankAgain(entry, true, out)
                : entry);
    while (!open.isEmpty() && noise.isComplete(open.get(0).candidate(), now)) {
      KeptCandidate entry = open.remove(0);
      entry = entry.closed(rates.ownLouder(entry));
      NavigableSet<KeptCandidate> closed = closedLike(entry);
      // By now a glitch has been learned from, and has all its own slides against it.
      closed.add(
          rules.learns() && entry.stage() != Stage.PLAIN ? rankAgain(entry, true, out) : entry);
      if (plain.size() > MOST_KEPT || followedUp.size() > MOST_KEPT_WITH_FOLLOW_UP) {
        KeptCandidate last = closed.last();
        closed.remove(last);
        out.accept(new Revision(rankAgain(last, true, out).candidate(), Task.FORGET, 0));
      }
    }
  }

  /** Ranks every kept candidate against the present background, in order of time. */
  void rankAllAgain(Consumer<Revision> out) {
    List<KeptCandidate> entries =
        state().stream()
            .sorted(Comparator.comparing(entry -> entry.candidate().time()))
            .map(entry -> rankAgain(entry, true, out))
            .toList();
    Stream.of(open, plain, followedUp).forEach(Collection::clear);
    entries.forEach(this::keep);
  }

  /** A cluster's winner as a candidate with no rate yet. */
  private KeptCandidate entry(ClusterWinner winner) {
    Score score = noise.score(winner.found);
    List<Trigger> triggers = winner.found.triggers();
    double statistic = noise.statistic(score, winner.found.statistic());
    Cut cut = plan.cut();
    String newId =
        new Candidate(triggers, statistic, null, false, 0, FollowUp.NONE).id()
            + (cut.isEarly() ? "-" + Require.plain(cut.seconds()) + "s" : "");
    Candidate unranked =
        new Candidate(
            triggers,
            statistic,
            null,
            false,
            winner.announced == null ? 0 : winner.announced.revision() + 1,
            FollowUp.NONE,
            null,
            winner.announced == null ? newId : winner.announced.id(),
            cut.seconds(),
            winner.firstWarning);
    boolean sidePeak =
        open.stream()
            .anyMatch(loud -> SidePeaks.isOne(unranked, loud.candidate(), plan.settings()));
    return new KeptCandidate(
        unranked, score, winner.live | score.combination(), false, sidePeak, null, Stage.PLAIN);
  }

  private boolean isSignal(KeptCandidate entry) {
    return rules.removesSignalsAtOnce() && !entry.sidePeak() && rates.isConfident(entry);
  }

  private KeptCandidate firstRanked(
      KeptCandidate entry, FalseAlarmRates.Rate rate, ClusterWinner winner) {
    Candidate unranked = entry.candidate();
    Origin origin = noise.origin(entry, rate, winner.eccentricEvidence, null);
    Stage significant =
        origin == null || unranked.isWarning() ? Stage.FOLLOWED_UP : Stage.AWAITS_FIT;
    return entry
        .ranked(unranked.rankingStatistic(), rate, unranked.revision(), origin)
        .at(rates.isSignificant(rate) ? significant : Stage.PLAIN);
  }

  /** A revision is emitted only if something has changed. */
  private KeptCandidate rankAgain(KeptCandidate kept, boolean withFit, Consumer<Revision> out) {
    Candidate before = kept.candidate();
    KeptCandidate entry = scoredNow(kept);
    FalseAlarmRates.Rate rate = rates.of(entry);
    Origin earlier = before.origin();
    Origin origin =
        earlier == null
            ? null
            : noise.origin(entry, rate, earlier.eccentricEvidence(), earlier.bestFit());
    boolean fitted = withFit && kept.stage() == Stage.AWAITS_FIT;
    if (!fitted
        && Objects.equals(rate.hertz(), before.farHertz())
        && Objects.equals(origin, earlier)) {
      return kept;
    }
    entry = entry.ranked(entry.candidate().rankingStatistic(), rate, before.revision() + 1, origin);
    out.accept(new Revision(entry.candidate(), fitted ? Task.REPEAT_WITH_FIT : Task.REPEAT, 0));
    return fitted ? entry.at(Stage.FOLLOWED_UP) : entry;
  }

  /** The candidate with its statistic under the present glitch rates, and no false-alarm rate. */
  private KeptCandidate scoredNow(KeptCandidate entry) {
    double statistic = noise.statistic(entry.score(), entry.candidate().rankingStatistic());
    return entry.ranked(statistic, FalseAlarmRates.Rate.UNKNOWN, 0, null);
  }

  private KeptCandidate removed(KeptCandidate entry) {
    noise.removeSignal(entry);
    return entry.asSignal();
  }

  private void keep(KeptCandidate entry) {
    (entry.ownLouder() == null ? open : closedLike(entry)).add(entry);
  }

  private NavigableSet<KeptCandidate> closedLike(KeptCandidate entry) {
    return entry.stage() == Stage.PLAIN ? plain : followedUp;
  }
}
