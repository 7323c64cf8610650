package org.periastron.search.significance;

import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.periastron.search.detector.DetectorNetwork;

/**
 * How many background events each combination of detectors has had at each of the {@link Levels},
 * and in how much time. A combination has a bit for each detector. With one detector it counts
 * singles, in that detector's live time; with more, it counts the coincidences of the time slides.
 */
final class BackgroundCounts {
  /** The combination that pools all detectors. Its time is the time with data in two or more. */
  static final int ANY = 0;

  /** Extra keys of {@link #cells}: the foreground's time, and the count of removed signals. */
  static final int FOREGROUND = -1;

  static final int SIGNALS = -2;

  /** A published curve has a point whenever its count has grown by one part in this many. */
  private static final int PUBLISHED_PARTS = 20;

  private static final int SAVED_PARTS = 100;

  final AgeingCounts events = new AgeingCounts();
  final AgeingCounts cells = new AgeingCounts();

  private final List<String> detectors;

  /** The combinations whose counts are a frozen noise model's. */
  private final BitSet frozen = new BitSet();

  BackgroundCounts(List<String> detectors) {
    this.detectors = detectors;
  }

  /** Starts from a model's counts, for the combinations of this search's detectors. */
  void startFrom(NoiseModel model) {
    for (NoiseModel.Counts saved : usable(model)) {
      int combination = combination(saved.detectors());
      cells.add(0, combination, Math.round(saved.seconds() * LiveTime.CELLS));
      long above = 0;
      for (BackgroundCurve.Point point : saved.louder()) {
        add(0, combination, Levels.startingAt(point.statistic()), point.count() - above);
        above = point.count();
      }
    }
    if (detectors.size() > 1) {
      cells.add(0, ANY, Math.round(model.backgroundSeconds() * LiveTime.CELLS));
      cells.add(0, FOREGROUND, Math.round(model.foregroundSeconds() * LiveTime.CELLS));
    }
  }

  /** Counts nothing more for the combinations that a model has measured. */
  void freeze(NoiseModel model) {
    for (NoiseModel.Counts saved : usable(model)) {
      frozen.set(combination(saved.detectors()));
      frozen.set(ANY, frozen.get(ANY) || saved.detectors().size() > 1);
    }
  }

  boolean isFrozen(int combination) {
    return frozen.get(combination);
  }

  void count(long period, LiveTime.Counted time) {
    for (int combination = ANY; combination < 1 << detectors.size(); combination++) {
      if (!isFrozen(combination)) {
        cells.add(
            period,
            combination,
            Integer.bitCount(combination) == 1
                ? time.zeroLagWith(combination)
                : time.slidWith(combination));
      }
    }
    cells.add(period, FOREGROUND, isFrozen(ANY) ? 0 : time.zeroLagWith(ANY));
  }

  void add(long period, int combination, int level, long count) {
    events.add(period, combination * Levels.END + level, count);
  }

  /** Notes that a signal's peaks have been taken out of the slides. */
  void countSignal(long period) {
    cells.add(period, SIGNALS, isFrozen(ANY) ? 0 : 1);
  }

  void forgetBefore(long period) {
    events.forgetBefore(period);
    cells.forgetBefore(period);
  }

  /** How many events of a combination are at a level or above. */
  long from(int combination, int level) {
    return events.sum(combination * Levels.END + level, (combination + 1) * Levels.END);
  }

  NavigableMap<Integer, Long> byLevel(int combination) {
    NavigableMap<Integer, Long> counts = new TreeMap<>();
    events
        .between(combination * Levels.END, (combination + 1) * Levels.END)
        .forEach((key, count) -> counts.put(key % Levels.END, count));
    return counts;
  }

  double seconds(int combination) {
    return (double) cells.of(combination) / LiveTime.CELLS;
  }

  /** At zero lag, with data in two detectors or more. */
  double foregroundSeconds() {
    return seconds(FOREGROUND);
  }

  /**
   * The seconds left to a combination's slides, T_b (1 - T_r / T_f)². T_b and T_f are the
   * background and foreground times. T_r is 2 s for each removed signal, and for {@code
   * moreRemoved} others.
   */
  double secondsLeft(int combination, int moreRemoved) {
    if (Integer.bitCount(combination) == 1) {
      return seconds(combination);
    }
    double removed =
        2 * TimeSlideBackground.OWN_SECONDS * (double) (cells.of(SIGNALS) + moreRemoved);
    double left = Math.max(0, 1 - removed / foregroundSeconds());
    return seconds(combination) > 0 ? seconds(combination) * left * left : 0;
  }

  /** The cumulative counts of the time slides, pooled over all combinations. */
  List<BackgroundCurve.Point> curve() {
    NavigableMap<Integer, Long> pooled = new TreeMap<>();
    for (int combination = ANY; combination < 1 << detectors.size(); combination++) {
      if (Integer.bitCount(combination) != 1) {
        byLevel(combination).forEach((level, count) -> pooled.merge(level, count, Long::sum));
      }
    }
    return Levels.curve(pooled, PUBLISHED_PARTS);
  }

  /** Each combination's counts, in the form of a noise model. */
  List<NoiseModel.Counts> saved() {
    return IntStream.range(1, 1 << detectors.size())
        .filter(combination -> secondsLeft(combination, 0) > 0)
        .mapToObj(
            combination ->
                new NoiseModel.Counts(
                    DetectorNetwork.names(detectors, combination),
                    secondsLeft(combination, 0),
                    Levels.curve(byLevel(combination), SAVED_PARTS)))
        .toList();
  }

  private List<NoiseModel.Counts> usable(NoiseModel model) {
    return model.background().stream()
        .filter(saved -> detectors.containsAll(saved.detectors()))
        .toList();
  }

  private int combination(List<String> names) {
    return names.stream().mapToInt(name -> 1 << detectors.indexOf(name)).reduce(0, (a, b) -> a | b);
  }
}
