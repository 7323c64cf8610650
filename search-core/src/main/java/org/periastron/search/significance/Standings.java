package org.periastron.search.significance;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/** Gives candidates their false-alarm rates, and keeps the best so as to rank them again. */
final class Standings {
  private static final int MOST_KEPT = 2000;
  private static final int MOST_KEPT_WITH_FOLLOW_UP = 200;

  /**
   * A candidate is taken for a signal if noise would give its like in this share of such searches.
   */
  private static final double CONFIDENT = 0.01;

  /**
   * With so few louder events a rate is too rough to rule out that the candidate is significant.
   */
  private static final int FEW = 2;

  /**
   * Templates that fit a very loud signal badly still peak in step, at other times and up to about
   * a tenth of its SNR. A candidate this many times quieter, during it or just after, is such an
   * echo.
   */
  private static final double ECHO_RATIO = 8;

  private static final double ECHO_SECONDS = 10;

  private final SlidEvents background;
  private final LiveTime liveTime;
  private final SearchSettings settings;

  /** Those whose peaks the slides are still using. */
  private final List<Entry> open = new ArrayList<>();

  private final NavigableSet<Entry> plain = new TreeSet<>(Entry.BEST_FIRST);
  private final NavigableSet<Entry> followedUp = new TreeSet<>(Entry.BEST_FIRST);

  /**
   * A candidate as it was last emitted.
   *
   * @param signal whether its peaks have been taken out of everyone's background
   * @param echo whether it is taken for the echo of a far louder one, and ranked below all
   *     background
   * @param ownLouder the louder events made with its own peaks; null while it is open
   */
  record Entry(Candidate candidate, boolean signal, boolean echo, @Nullable Long ownLouder) {
    static final Comparator<Entry> BEST_FIRST =
        Comparator.comparing(Entry::candidate, Candidate.BEST_FIRST);
  }

  private record Rate(long louder, @Nullable Double hertz) {
    Candidate appliedTo(Candidate candidate, int revision, FollowUp followUp) {
      return new Candidate(
          candidate.triggers(),
          candidate.rankingStatistic(),
          hertz,
          hertz != null && louder == 0,
          revision,
          followUp);
    }
  }

  Standings(SlidEvents background, LiveTime liveTime, SearchSettings settings) {
    this.background = background;
    this.liveTime = liveTime;
    this.settings = settings;
  }

  List<Entry> state() {
    return Stream.of(open, plain, followedUp).flatMap(Collection::stream).toList();
  }

  void restore(List<Entry> entries) {
    entries.forEach(entry -> (entry.ownLouder == null ? open : shelf(entry)).add(entry));
  }

  boolean hasOpen() {
    return !open.isEmpty();
  }

  /** Ranks a coincidence of slide 0 for the first time, and ranks again any that are its echoes. */
  void add(Coincidence found, Function<Trigger, FollowUp> followUp, Consumer<Candidate> out) {
    Candidate unranked =
        new Candidate(found.triggers(), found.statistic(), null, false, 0, FollowUp.NONE);
    boolean echo = open.stream().anyMatch(entry -> isEcho(unranked, entry.candidate));
    Rate rate = rate(new Entry(unranked, false, echo, null));
    boolean significant =
        rate.hertz == null || rate.louder <= FEW || rate.hertz <= settings.significantRate();
    Candidate candidate =
        rate.appliedTo(
            unranked,
            0,
            significant
                ? followUp.apply(Collections.min(found.triggers(), Trigger.LOUDEST_FIRST))
                : FollowUp.NONE);
    out.accept(candidate);
    open.replaceAll(
        entry ->
            !entry.echo && isEcho(entry.candidate, candidate)
                ? rankAgain(new Entry(entry.candidate, entry.signal, true, null), out)
                : entry);
    open.add(new Entry(candidate, false, echo, null));
  }

  private boolean isEcho(Candidate quiet, Candidate loud) {
    double after = quiet.time().secondsSince(loud.time());
    return loud.networkSnr() > ECHO_RATIO * quiet.networkSnr()
        && loud.rankingStatistic() > quiet.rankingStatistic()
        && after < ECHO_SECONDS
        && -after < ECHO_SECONDS + loud.template().roughDuration(settings.lowFrequency());
  }

  /** Takes the peaks of confident candidates out of the background, loudest first. */
  void removeSignals() {
    for (Entry entry :
        open.stream()
            .filter(entry -> !entry.signal && !entry.echo)
            .sorted(Entry.BEST_FIRST)
            .toList()) {
      Double hertz = rate(entry).hertz;
      if (hertz == null || hertz * liveTime.foregroundSeconds() > CONFIDENT) {
        return;
      }
      background.removeSignal(entry.candidate.time());
      open.set(open.indexOf(entry), new Entry(entry.candidate, true, false, null));
    }
  }

  /**
   * Shelves the candidates that the slides have done with. One that there is no room for gets its
   * last rank.
   */
  void close(GpsTime now, Consumer<Candidate> out) {
    while (!open.isEmpty() && background.isComplete(open.get(0).candidate, now)) {
      Entry entry = open.remove(0);
      NavigableSet<Entry> shelf = shelf(entry);
      shelf.add(
          new Entry(
              entry.candidate, entry.signal, entry.echo, background.ownLouder(entry.candidate)));
      if (plain.size() > MOST_KEPT || followedUp.size() > MOST_KEPT_WITH_FOLLOW_UP) {
        Entry last = shelf.last();
        shelf.remove(last);
        rankAgain(last, out);
      }
    }
  }

  /** Ranks all that are kept against the background as it is now, in order of time. */
  void rankAllAgain(Consumer<Candidate> out) {
    List<Entry> entries =
        state().stream()
            .sorted(Comparator.comparing(entry -> entry.candidate.time()))
            .map(entry -> rankAgain(entry, out))
            .toList();
    Stream.of(open, plain, followedUp).forEach(Collection::clear);
    restore(entries);
  }

  private Entry rankAgain(Entry entry, Consumer<Candidate> out) {
    Candidate before = entry.candidate;
    Candidate after = rate(entry).appliedTo(before, before.revision() + 1, before.followUp());
    if (Objects.equals(after.farHertz(), before.farHertz())) {
      return entry;
    }
    out.accept(after);
    return new Entry(after, entry.signal, entry.echo, entry.ownLouder);
  }

  /**
   * (louder + 1) / time, leaving out the events and the time around the candidate and around
   * signals.
   */
  private Rate rate(Entry entry) {
    long own = entry.ownLouder == null ? background.ownLouder(entry.candidate) : entry.ownLouder;
    long louder =
        entry.echo
            ? Math.max(1, background.size())
            : Math.max(0, background.louder(entry.candidate) - own);
    double removed =
        2 * SlidEvents.OWN_SECONDS * (double) (background.signalCount() + (entry.signal ? 0 : 1));
    double left = Math.max(0, 1 - removed / liveTime.foregroundSeconds());
    double seconds = liveTime.backgroundSeconds() * left * left;
    return new Rate(louder, seconds > 0 ? Double.valueOf((double) (louder + 1) / seconds) : null);
  }

  private NavigableSet<Entry> shelf(Entry entry) {
    return entry.candidate.followUp().detectors().isEmpty() ? plain : followedUp;
  }
}
