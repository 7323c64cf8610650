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
   * Ranks a zero-lag event for the first time, and ranks again any that are its side peaks.
   *
   * @param live the detectors that had data then
   */
  void add(
      Coincidence found, int live, @Nullable Double eccentricEvidence, Consumer<Candidate> out) {
    Score score = noise.score(found);
    Candidate unranked =
        new Candidate(
            found.triggers(),
            noise.statistic(score, found.statistic()),
            null,
            false,
            0,
            FollowUp.NONE);
    boolean sidePeak =
        open.stream().anyMatch(entry -> SidePeaks.isOne(unranked, entry.candidate(), settings));
    KeptCandidate entry =
        new KeptCandidate(unranked, score, live | score.combination(), false, sidePeak, null);
    if (!gaussian && !sidePeak && rates.isConfident(entry)) {
      entry = removed(entry);
    }
    FalseAlarmRates.Rate rate = rates.of(entry);
    Candidate candidate =
        new Candidate(
            unranked.triggers(),
            unranked.rankingStatistic(),
            rate.hertz(),
            rate.isUpperLimit(),
            0,
            rates.isSignificant(rate) ? strain.followUp(found.triggers()) : FollowUp.NONE,
            origin(entry, eccentricEvidence, null));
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
        new Candidate(
            before.triggers(),
            entry.candidate().rankingStatistic(),
            rate.hertz(),
            rate.isUpperLimit(),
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
    return entry.with(new Candidate(before.triggers(), statistic, null, false, 0, FollowUp.NONE));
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
        && candidate.origin() != null
        && candidate.origin().bestFit() == null;
  }
}
