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
import org.periastron.search.significance.RankerState.KeptCandidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/**
 * Gives zero-lag coincidences their false-alarm rates, and keeps the best so as to rank them again.
 *
 * <pre>FAR = (n + 1) / (T_b (1 - T_r / T_f)²)</pre>
 *
 * <p>n is the number of background events that rank at least as high, and T_b and T_f are the
 * background and foreground times (Usman et al. 2016). The peaks within 1 s of the candidate
 * itself, and of each confident signal, are left out of n, much as in PyCBC's hierarchical removal
 * (Capano et al. 2017). T_r is the time that this takes from each detector. The rule for side peaks
 * is ours.
 */
final class FalseAlarmRates {
  private static final Comparator<KeptCandidate> BEST_FIRST =
      Comparator.comparing(KeptCandidate::candidate, Candidate.BEST_FIRST);

  private static final int MOST_KEPT = 2000;
  private static final int MOST_KEPT_WITH_FOLLOW_UP = 200;

  /** A candidate is taken for a signal if FAR × T_f is at most this. */
  private static final double CONFIDENT = 0.01;

  /**
   * With N slides, FAR × T_f is never below 1 / N. Where that is too coarse, the limit is this over
   * N, which only a candidate that is louder than all the background reaches.
   */
  private static final double CONFIDENT_TIMES_SLIDES = 1.5;

  /**
   * With so few louder events a rate is too rough to rule out that the candidate is significant.
   */
  private static final int FEW = 2;

  /**
   * Templates that fit a very loud signal badly still peak in step, at other times and up to about
   * a tenth of its SNR. A candidate this many times quieter, during it or just after, is taken for
   * such a side peak.
   */
  private static final double SIDE_PEAK_RATIO = 8;

  private static final double SIDE_PEAK_SECONDS = 10;

  /**
   * A short template with a merger can match one second of a longer signal, which holds far more
   * than a tenth of its SNR. So close to the signal, a lower ratio will do.
   */
  private static final double BESIDE_RATIO = 2;

  private static final double BESIDE_SECONDS = 4;

  private final TimeSlideBackground background;
  private final LiveTime liveTime;
  private final SearchSettings settings;

  /** The candidates whose peaks the time slides still reach. The two sets below hold the others. */
  private final List<KeptCandidate> open = new ArrayList<>();

  private final NavigableSet<KeptCandidate> plain = new TreeSet<>(BEST_FIRST);
  private final NavigableSet<KeptCandidate> followedUp = new TreeSet<>(BEST_FIRST);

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

  FalseAlarmRates(TimeSlideBackground background, LiveTime liveTime, SearchSettings settings) {
    this.background = background;
    this.liveTime = liveTime;
    this.settings = settings;
  }

  List<KeptCandidate> state() {
    return Stream.of(open, plain, followedUp).flatMap(Collection::stream).toList();
  }

  void restore(List<KeptCandidate> entries) {
    entries.forEach(entry -> (entry.ownLouder() == null ? open : closed(entry)).add(entry));
  }

  boolean hasOpen() {
    return !open.isEmpty();
  }

  /**
   * Ranks a zero-lag coincidence for the first time, and ranks again any that are its side peaks.
   */
  void add(Coincidence found, Function<Trigger, FollowUp> followUp, Consumer<Candidate> out) {
    Candidate unranked =
        new Candidate(found.triggers(), found.statistic(), null, false, 0, FollowUp.NONE);
    boolean sidePeak = open.stream().anyMatch(entry -> isSidePeak(unranked, entry.candidate()));
    Rate rate = rate(new KeptCandidate(unranked, false, sidePeak, null));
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
            !entry.sidePeak() && isSidePeak(entry.candidate(), candidate)
                ? rankAgain(new KeptCandidate(entry.candidate(), entry.signal(), true, null), out)
                : entry);
    open.add(new KeptCandidate(candidate, false, sidePeak, null));
  }

  private boolean isSidePeak(Candidate quiet, Candidate loud) {
    double after = quiet.time().secondsSince(loud.time());
    boolean beside = settings.model().hasMerger() && Math.abs(after) < BESIDE_SECONDS;
    return loud.networkSnr() > (beside ? BESIDE_RATIO : SIDE_PEAK_RATIO) * quiet.networkSnr()
        && loud.rankingStatistic() > quiet.rankingStatistic()
        && after < SIDE_PEAK_SECONDS
        && -after < SIDE_PEAK_SECONDS + loud.template().roughDuration(settings.lowFrequency());
  }

  /** Takes the peaks of confident candidates out of the background, loudest first. */
  void removeSignals() {
    for (KeptCandidate entry :
        open.stream()
            .filter(entry -> !entry.signal() && !entry.sidePeak())
            .sorted(BEST_FIRST)
            .toList()) {
      Double hertz = rate(entry).hertz;
      if (hertz == null
          || hertz * liveTime.foregroundSeconds()
              > Math.max(CONFIDENT, CONFIDENT_TIMES_SLIDES / settings.timeSlides())) {
        return;
      }
      background.removeSignal(entry.candidate().time());
      open.set(open.indexOf(entry), new KeptCandidate(entry.candidate(), true, false, null));
    }
  }

  /**
   * Closes each candidate that no slide reaches any more, by fixing the count of background events
   * that were made with its own peaks. If too many are kept, the lowest is ranked a last time and
   * dropped.
   */
  void close(GpsTime now, Consumer<Candidate> out) {
    while (!open.isEmpty() && background.isComplete(open.get(0).candidate(), now)) {
      KeptCandidate entry = open.remove(0);
      NavigableSet<KeptCandidate> closed = closed(entry);
      closed.add(
          new KeptCandidate(
              entry.candidate(),
              entry.signal(),
              entry.sidePeak(),
              background.ownLouder(entry.candidate())));
      if (plain.size() > MOST_KEPT || followedUp.size() > MOST_KEPT_WITH_FOLLOW_UP) {
        KeptCandidate last = closed.last();
        closed.remove(last);
        rankAgain(last, out);
      }
    }
  }

  /** Ranks all that are kept against the background as it is now, in order of time. */
  void rankAllAgain(Consumer<Candidate> out) {
    List<KeptCandidate> entries =
        state().stream()
            .sorted(Comparator.comparing(entry -> entry.candidate().time()))
            .map(entry -> rankAgain(entry, out))
            .toList();
    Stream.of(open, plain, followedUp).forEach(Collection::clear);
    restore(entries);
  }

  private KeptCandidate rankAgain(KeptCandidate entry, Consumer<Candidate> out) {
    Candidate before = entry.candidate();
    Candidate after = rate(entry).appliedTo(before, before.revision() + 1, before.followUp());
    if (Objects.equals(after.farHertz(), before.farHertz())) {
      return entry;
    }
    out.accept(after);
    return new KeptCandidate(after, entry.signal(), entry.sidePeak(), entry.ownLouder());
  }

  private Rate rate(KeptCandidate entry) {
    long own =
        entry.ownLouder() == null ? background.ownLouder(entry.candidate()) : entry.ownLouder();
    long louder =
        entry.sidePeak()
            ? Math.max(1, background.size())
            : Math.max(0, background.louder(entry.candidate()) - own);
    double removed =
        2
            * TimeSlideBackground.OWN_SECONDS
            * (double) (background.signalCount() + (entry.signal() ? 0 : 1));
    double left = Math.max(0, 1 - removed / liveTime.foregroundSeconds());
    double seconds = liveTime.backgroundSeconds() * left * left;
    return new Rate(louder, seconds > 0 ? Double.valueOf((double) (louder + 1) / seconds) : null);
  }

  private NavigableSet<KeptCandidate> closed(KeptCandidate entry) {
    return entry.candidate().followUp().detectors().isEmpty() ? plain : followedUp;
  }
}
