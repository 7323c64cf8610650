package org.periastron.search.significance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.statistic.Outlier;
import org.periastron.search.strain.GpsTime;

/**
 * Learns the {@link GlitchRates} from the slices' outliers. Outliers near a candidate that is taken
 * for a signal are left out, so each outlier waits until the candidates near it are ranked.
 */
final class GlitchLearner {
  /** In seconds: how long an outlier waits, and the span around a signal that is left out. */
  private static final int WAIT = 16;

  private static final int BEFORE_SIGNAL = 10;
  private static final int AFTER_SIGNAL = 2;

  /** The cap on an outlier's excess, lest one wild outlier set its bin's slope. */
  private static final double LARGEST_EXCESS = 6;

  /** Excesses are summed as integers, in units of 1 / PARTS, so their order is immaterial. */
  private static final int PARTS = 1000;

  /** Keys for each detector: its live time, its pulses, and then each bin's count and excess. */
  private static final int KEYS = 1 << 12;

  private static final int CELLS = 0;
  private static final int PULSES = 1;
  private static final int BINS = 2;

  private final List<String> detectors;
  private final AgeingCounts counts = new AgeingCounts();
  private final List<Outlier> waiting = new ArrayList<>();
  private final List<GpsTime> signals = new ArrayList<>();
  private GlitchRates rates;

  GlitchLearner(List<String> detectors) {
    this.detectors = detectors;
    rates = new GlitchRates(Collections.nCopies(detectors.size(), GlitchRates.Detector.UNSEEN));
  }

  NoiseState.Glitches state() {
    return new NoiseState.Glitches(
        rates, counts.state(), Outlier.distinct(waiting), List.copyOf(signals));
  }

  void restore(NoiseState.Glitches state) {
    rates = state.rates();
    counts.restore(state.counts());
    waiting.addAll(state.waiting());
    signals.addAll(state.signals());
  }

  void startFrom(NoiseModel model) {
    names()
        .forEach(
            (index, name) -> {
              GlitchRates.Detector saved =
                  model.glitches().getOrDefault(name, GlitchRates.Detector.UNSEEN);
              int first = index * KEYS;
              counts.add(0, first + CELLS, Math.round(saved.seconds() * LiveTime.CELLS));
              counts.add(0, first + PULSES, saved.pulses());
              saved
                  .bins()
                  .forEach((bin, sums) -> addToBin(0, first, bin, sums.count(), sums.excess()));
            });
    rates = counted();
  }

  /** The rates as a noise model names them. */
  Map<String, GlitchRates.Detector> byName() {
    Map<String, GlitchRates.Detector> byName = new TreeMap<>();
    names()
        .headMap(rates.detectors().size())
        .forEach((index, name) -> byName.put(name, rates.detectors().get(index)));
    return byName;
  }

  private SortedMap<Integer, String> names() {
    SortedMap<Integer, String> names = new TreeMap<>();
    for (int index = 0; index < detectors.size(); index++) {
      names.put(index, detectors.get(index));
      names.put(index + GlitchRates.FLAGGED, detectors.get(index) + " flagged");
    }
    return names;
  }

  GlitchRates rates() {
    return rates;
  }

  void add(List<Outlier> outliers) {
    waiting.addAll(outliers);
  }

  void count(long period, LiveTime.Counted time) {
    for (int index = 0; index < detectors.size(); index++) {
      long flagged = time.flagged()[index];
      counts.add(period, index * KEYS + CELLS, time.zeroLagWith(1 << index) - flagged);
      counts.add(period, (index + GlitchRates.FLAGGED) * KEYS + CELLS, flagged);
    }
  }

  void spare(GpsTime signal) {
    signals.add(signal);
  }

  /**
   * Counts the waiting outliers in {@code period}, and makes new rates from {@code fromPeriod} on.
   *
   * @param ended whether no more signals will be found, so that no outlier need wait
   */
  void learn(GpsTime now, boolean ended, long period, long fromPeriod) {
    long until = ended ? Long.MAX_VALUE : now.seconds() - WAIT;
    for (Outlier outlier : Outlier.distinct(waiting)) {
      if (outlier.second() >= until || signals.stream().anyMatch(signal -> isOf(signal, outlier))) {
        continue;
      }
      int first = outlier.detector() * KEYS;
      if (outlier.bin() == Outlier.PULSE) {
        counts.add(period, first + PULSES, 1);
      } else {
        addToBin(period, first, outlier.bin(), 1, Math.min(LARGEST_EXCESS, outlier.excess()));
      }
    }
    waiting.removeIf(outlier -> outlier.second() < until);
    signals.removeIf(signal -> signal.seconds() + AFTER_SIGNAL < until);
    counts.forgetBefore(fromPeriod);
    rates = counted();
  }

  private static boolean isOf(GpsTime signal, Outlier outlier) {
    long after = outlier.second() - signal.seconds();
    return after >= -BEFORE_SIGNAL && after <= AFTER_SIGNAL;
  }

  private void addToBin(long period, int first, int bin, long count, double excess) {
    counts.add(period, first + BINS + 2 * bin, count);
    counts.add(period, first + BINS + 2 * bin + 1, Math.round(PARTS * excess));
  }

  private GlitchRates counted() {
    List<GlitchRates.Detector> all = new ArrayList<>();
    boolean anyFlagged = !counts.between(GlitchRates.FLAGGED * KEYS, Integer.MAX_VALUE).isEmpty();
    int size = detectors.size() + (anyFlagged ? GlitchRates.FLAGGED : 0);
    for (int first = 0; first < size * KEYS; first += KEYS) {
      Map<Integer, GlitchRates.Bin> bins = new TreeMap<>();
      for (int key : counts.between(first + BINS, first + KEYS).keySet()) {
        if (key % 2 == 0) {
          bins.put(
              (key - first - BINS) / 2,
              new GlitchRates.Bin(counts.of(key), (double) counts.of(key + 1) / PARTS));
        }
      }
      all.add(
          new GlitchRates.Detector(
              (double) counts.of(first + CELLS) / LiveTime.CELLS, counts.of(first + PULSES), bins));
    }
    return new GlitchRates(all);
  }
}
