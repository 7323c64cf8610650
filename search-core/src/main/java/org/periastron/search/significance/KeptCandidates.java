package org.periastron.search.significance;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.significance.RankerState.KeptCandidate;
import org.periastron.search.significance.RankerState.Score;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;

/** Emits the candidates, and keeps the best of them so as to rank them again. */
final class KeptCandidates {
  private static final Comparator<KeptCandidate> BEST_FIRST =
      Comparator.comparing(KeptCandidate::candidate, Candidate.BEST_FIRST);
  private static final int MOST_KEPT = 2000;
  private static final int MOST_KEPT_WITH_FOLLOW_UP = 200;

  private final LearnedNoise noise;
  private final FalseAlarmRates rates;
  private final RecentStrain strain;
  private final SearchSettings settings;
  private final boolean gaussian;

  /** The candidates whose peaks the time slides still reach. The two sets below hold the others. */
  private final List<KeptCandidate> open = new ArrayList<>();

  private final NavigableSet<KeptCandidate> plain = new TreeSet<>(BEST_FIRST);
  private final NavigableSet<KeptCandidate> followedUp = new TreeSet<>(BEST_FIRST);

  /**
   * The best zero-lag event of a cluster, with what is known of it.
   *
   * @param second the data up to which is in
   * @param live the detectors that had data at its time
   * @param announced what has been emitted of its cluster so far
   */
  record Sighting(
      Coincidence found,
      long second,
      int live,
      @Nullable Double eccentricEvidence,
      @Nullable String firstWarning,
      @Nullable Candidate announced) {}

  KeptCandidates(LearnedNoise noise, RecentStrain strain, SearchSettings settings) {
    this.noise = noise;
    this.strain = strain;
    this.settings = settings;
    rates = new FalseAlarmRates(noise.counts, noise.background, settings);
    gaussian = settings.statistic() == Statistic.GAUSSIAN;
  }

  List<KeptCandidate> state() {
    return Stream.of(open, plain, followedUp).flatMap(Collection::stream).toList();
  }

  /** The strain must have been restored. */
  void restore(List<KeptCandidate> entries) {
    entries.forEach(this::keep);
    open.stream()
        .map(KeptCandidate::candidate)
        .filter(KeptCandidates::awaitsFit)
        .forEach(strain::startFit);
  }

  boolean hasOpen() {
    return !open.isEmpty();
  }

  /**
   * Emits the best so far of a cluster that is still open, and returns it. Nothing is kept or
   * learned.
   *
   * @param leaders the same of every slide. They hold its own peaks, and so count against it just
   *     as they will when the cluster is complete.
   */
  Candidate announce(Sighting seen, List<Coincidence> leaders, Consumer<Candidate> out) {
    KeptCandidate entry = entry(seen);
    Runnable slides = () -> noise.addBackground(leaders);
    Candidate candidate =
        noise.background.supposing(slides, () -> isSignal(entry))
            ? ranked(entry.asSignal(), rates.withoutOwn(entry), seen)
            : noise.background.supposing(slides, () -> ranked(entry, rates.of(entry), seen));
    out.accept(candidate);
    return candidate;
  }

  /** Ranks the best of a complete cluster, and ranks again any that are its side peaks. */
  void add(Sighting seen, Consumer<Candidate> out) {
    KeptCandidate entry = entry(seen);
    if (isSignal(entry)) {
      entry = removed(entry);
    }
    Candidate candidate = ranked(entry, rates.of(entry), seen);
    out.accept(candidate);
    if (awaitsFit(candidate)) {
      strain.startFit(candidate);
    }
    open.replaceAll(
        other ->
            !other.sidePeak() && SidePeaks.isOne(other.candidate(), candidate, settings)
                ? rankAgain(other.asSidePeak(), false, out)
                : other);
    open.add(entry.with(candidate));
  }

  /** Takes the peaks of confident candidates out of the background, loudest first. */
  void removeSignals() {
    for (KeptCandidate entry :
        open.stream()
            .filter(entry -> !entry.signal() && !entry.sidePeak())
            .sorted(BEST_FIRST)
            .toList()) {
      if (rates.isConfident(scoredNow(entry))) {
        open.set(open.indexOf(entry), removed(entry));
      } else if (gaussian) {
        return;
      }
    }
  }

  /**
   * Revises each candidate whose best fit is due, and closes each that no slide reaches any more.
   * If too many are kept, the lowest is ranked a last time and dropped.
   */
  void moveOn(GpsTime now, Consumer<Candidate> out) {
    open.replaceAll(
        entry ->
            awaitsFit(entry.candidate())
                    && now.secondsSince(entry.candidate().time()) > RecentStrain.FIT_SECONDS
                ? rankAgain(entry, true, out)
                : entry);
    while (!open.isEmpty() && noise.background.isComplete(open.get(0).candidate(), now)) {
      KeptCandidate entry = open.remove(0);
      entry = entry.closed(rates.ownLouder(entry));
      NavigableSet<KeptCandidate> closed = closedLike(entry);
      // By now a glitch has been learned from, and has all its own slides against it.
      closed.add(
          gaussian || !isFollowedUp(entry.candidate()) ? entry : rankAgain(entry, true, out));
      if (plain.size() > MOST_KEPT || followedUp.size() > MOST_KEPT_WITH_FOLLOW_UP) {
        KeptCandidate last = closed.last();
        closed.remove(last);
        rankAgain(last, true, out);
      }
    }
  }

  /** Ranks all that are kept against the background as it is now, in order of time. */
  void rankAllAgain(Consumer<Candidate> out) {
    List<KeptCandidate> entries =
        state().stream()
            .sorted(Comparator.comparing(entry -> entry.candidate().time()))
            .map(entry -> rankAgain(entry, true, out))
            .toList();
    Stream.of(open, plain, followedUp).forEach(Collection::clear);
    entries.forEach(this::keep);
  }

  /** With no rate yet. */
  private KeptCandidate entry(Sighting seen) {
    Score score = noise.score(seen.found);
    Cut cut = Cut.of(settings);
    String id =
        seen.announced == null
            ? Candidate.idOf(seen.found.triggers())
                + (cut.isEarly() ? "-" + Require.plain(cut.seconds()) + "s" : "")
            : seen.announced.id();
    Candidate unranked =
        new Candidate(
            seen.found.triggers(),
            noise.statistic(score, seen.found.statistic()),
            null,
            false,
            seen.announced == null ? 0 : seen.announced.revision() + 1,
            FollowUp.NONE,
            null,
            id,
            cut.seconds(),
            seen.firstWarning);
    boolean sidePeak =
        open.stream().anyMatch(entry -> SidePeaks.isOne(unranked, entry.candidate(), settings));
    return new KeptCandidate(
        unranked, score, seen.live | score.combination(), false, sidePeak, null);
  }

  private boolean isSignal(KeptCandidate entry) {
    return !gaussian && !entry.sidePeak() && rates.isConfident(entry);
  }

  private Candidate ranked(KeptCandidate entry, FalseAlarmRates.Rate rate, Sighting seen) {
    Candidate unranked = entry.candidate();
    return unranked.ranked(
        unranked.rankingStatistic(),
        rate,
        unranked.revision(),
        rates.isSignificant(rate)
            ? strain.followUp(unranked.triggers(), seen.second, seen.announced)
            : FollowUp.NONE,
        origin(entry, seen.eccentricEvidence, null));
  }

  /** It is emitted only if something has changed. */
  private KeptCandidate rankAgain(KeptCandidate kept, boolean withFit, Consumer<Candidate> out) {
    Candidate before = kept.candidate();
    KeptCandidate entry = scoredNow(kept);
    FalseAlarmRates.Rate rate = rates.of(entry);
    Origin earlier = before.origin();
    Origin origin =
        earlier == null
            ? null
            : origin(
                entry,
                earlier.eccentricEvidence(),
                withFit && awaitsFit(before) ? strain.takeFit(before) : earlier.bestFit());
    if (Objects.equals(rate.hertz(), before.farHertz()) && Objects.equals(origin, earlier)) {
      return kept;
    }
    Candidate after =
        before.ranked(
            entry.candidate().rankingStatistic(),
            rate,
            before.revision() + 1,
            before.followUp(),
            origin);
    out.accept(after);
    return entry.with(after);
  }

  /** With no rate, and the statistic that it has under what is known now. */
  private KeptCandidate scoredNow(KeptCandidate entry) {
    Candidate before = entry.candidate();
    double statistic = noise.statistic(entry.score(), before.rankingStatistic());
    return entry.with(
        before.ranked(statistic, FalseAlarmRates.Rate.UNKNOWN, 0, FollowUp.NONE, null));
  }

  private @Nullable Origin origin(
      KeptCandidate entry, @Nullable Double eccentricEvidence, @Nullable BestFit fit) {
    if (gaussian) {
      return null;
    }
    double real =
        entry.sidePeak()
            ? 0
            : noise.signals.probability(
                entry.candidate(), rates.tail(entry).orElse(BackgroundTail.UNMEASURED));
    SourceClasses classes = SourceClasses.of(entry.candidate());
    return new Origin(
        real * classes.bns(),
        real * classes.nsbh(),
        real * classes.bbh(),
        1 - real,
        eccentricEvidence,
        fit);
  }

  private KeptCandidate removed(KeptCandidate entry) {
    noise.removeSignal(entry.candidate());
    return entry.asSignal();
  }

  private void keep(KeptCandidate entry) {
    (entry.ownLouder() == null ? open : closedLike(entry)).add(entry);
  }

  private NavigableSet<KeptCandidate> closedLike(KeptCandidate entry) {
    return isFollowedUp(entry.candidate()) ? followedUp : plain;
  }

  private static boolean isFollowedUp(Candidate candidate) {
    return !candidate.followUp().detectors().isEmpty();
  }

  private static boolean awaitsFit(Candidate candidate) {
    return isFollowedUp(candidate)
        && !candidate.isWarning()
        && candidate.origin() != null
        && candidate.origin().bestFit() == null;
  }
}
