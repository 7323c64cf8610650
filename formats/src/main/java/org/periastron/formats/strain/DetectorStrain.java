package org.periastron.formats.strain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.Segments;

/** One detector's strain, from files in any order, with gaps and overlaps between them. */
public final class DetectorStrain implements AutoCloseable {
  /** How much is read at once. */
  private static final int SLICE_SECONDS = 16;

  private final List<StrainRun> runs;
  private final long stopSecond;
  private final NavigableMap<Long, RawSecond> slice = new TreeMap<>();

  /** The runs before {@code reached} that do not end before the slice; they may be open. */
  private final List<StrainRun> current = new ArrayList<>();

  private int reached;
  private long sliceStart;

  /**
   * Whole GPS seconds, from {@code from} up to {@code to}, recorded at one rate without a break.
   */
  public record Stretch(long from, long to, int sampleRate) {}

  private DetectorStrain(List<StrainRun> runs) {
    this.runs =
        runs.stream()
            .sorted(
                Comparator.comparingLong(StrainRun::firstSecond)
                    .thenComparingInt(StrainRun::sampleRate))
            .toList();
    stopSecond = runs.stream().mapToLong(StrainRun::stopSecond).max().orElseThrow();
  }

  static List<DetectorStrain> join(List<StrainRun> runs) {
    return runs.stream()
        .collect(Collectors.groupingBy(StrainRun::detector, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(DetectorStrain::new)
        .toList();
  }

  public String detector() {
    return runs.get(0).detector();
  }

  /** The first GPS second that any file has some of. */
  public long firstSecond() {
    return runs.get(0).firstSecond();
  }

  /** The first GPS second after all the files. */
  public long stopSecond() {
    return stopSecond;
  }

  /** What the files cover, in order. Where they overlap, the one that starts first counts. */
  public List<Stretch> stretches() {
    List<Stretch> stretches = new ArrayList<>();
    for (StrainRun run : runs) {
      Stretch last =
          stretches.isEmpty() ? new Stretch(0, 0, 0) : stretches.get(stretches.size() - 1);
      long from = Math.max(last.to, run.firstSecond());
      if (from < run.stopSecond()) {
        if (from == last.to && run.sampleRate() == last.sampleRate) {
          from = stretches.remove(stretches.size() - 1).from;
        }
        stretches.add(new Stretch(from, run.stopSecond(), run.sampleRate()));
      }
    }
    return stretches;
  }

  /** The whole seconds that any file has some of. */
  public Segments segments() {
    return Segments.of(
        runs.stream().map(run -> Interval.ofSeconds(run.firstSecond(), run.stopSecond())));
  }

  /** The strain that lies in some segments; empty if none does. */
  public Optional<DetectorStrain> within(Segments wanted) {
    return join(runs.stream().flatMap(run -> run.within(wanted)).toList()).stream().findFirst();
  }

  /** A note on the hardware injections that the files mark, if they mark any. */
  public Optional<String> injectionNote() {
    LongSummaryStatistics seconds =
        runs.stream().flatMapToLong(StrainRun::injectedSeconds).distinct().summaryStatistics();
    return Optional.of(
            "%s has hardware injections in %d s, between GPS %d and %d. That time is a gap"
                .formatted(detector(), seconds.getCount(), seconds.getMin(), seconds.getMax() + 1))
        .filter(note -> seconds.getCount() > 0);
  }

  /** A second, if any file has some of it. Reading in order of time is much the fastest. */
  public Optional<RawSecond> second(long gpsSecond) {
    if (!slice.containsKey(gpsSecond)) {
      moveTo(gpsSecond);
      if (!current.isEmpty() && current.get(0).firstSecond() <= gpsSecond) {
        readSlice();
      }
    }
    return Optional.ofNullable(slice.remove(gpsSecond));
  }

  @Override
  public void close() {
    current.forEach(StrainRun::release);
  }

  private void moveTo(long first) {
    if (first < sliceStart) {
      close();
      current.clear();
      reached = 0;
    }
    sliceStart = first;
    while (reached < runs.size() && runs.get(reached).firstSecond() < first + SLICE_SECONDS) {
      current.add(runs.get(reached++));
    }
    current.stream().filter(run -> run.stopSecond() <= first).forEach(StrainRun::release);
    current.removeIf(run -> run.stopSecond() <= first);
  }

  private void readSlice() {
    slice.clear();
    for (StrainRun run : current) {
      int rate = run.sampleRate();
      long from = Math.max(run.start(), sliceStart * rate);
      long to = Math.min(run.stop(), (sliceStart + SLICE_SECONDS) * rate);
      double[] samples = from < to ? run.read(from, to) : new double[0];
      BitSet flagged = from < to ? run.flagged(from, to) : new BitSet();
      if (to == run.stop()) {
        run.release();
      }
      for (long second = from / rate; second * rate < to; second++) {
        double[] into =
            slice.computeIfAbsent(second, key -> RawSecond.missing(key, rate)).samples();
        int nextFlag = flagged.nextSetBit((int) Math.max(0, second * rate - from));
        if (nextFlag >= 0 && from + nextFlag < (second + 1) * rate) {
          slice.put(second, new RawSecond(second, into, true));
        }
        for (long n = Math.max(from, second * rate);
            into.length == rate && n < Math.min(to, (second + 1) * rate);
            n++) {
          int i = (int) (n - second * rate);
          into[i] = Double.isNaN(into[i]) ? samples[(int) (n - from)] : into[i];
        }
      }
    }
  }
}
