package org.periastron.search.significance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.strain.Coverage;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;

/**
 * Counts the live time of each combination of detectors: at zero lag for the foreground, and summed
 * over the time slides for the background. A combination has a bit for each detector. Time is taken
 * in cells as long as the step between slides, and a cell has data if its middle does.
 */
public final class LiveTime {
  static final int CELLS = (int) (1_000_000_000 / TimeSlides.STEP);

  /** The bits after all cells say, for each detector, whether iDQ flags the second. */
  private static final int FIRST_FLAG = GlitchRates.FLAGGED * CELLS;

  private final TimeSlides slides;
  private final Coverage coverage;
  private final List<TimeSlides.Shift> shifts;

  /** The longest delay, in cells. */
  private final int reach;

  /** For each GPS second with any data, a bit for each cell of each detector. */
  private final NavigableMap<Long, Long> live = new TreeMap<>();

  private long foregroundCells;
  private long dataCells;

  /**
   * Counts of cells, indexed by the exact combination of detectors that had data in them.
   *
   * @param flagged the cells that iDQ flags, indexed by detector
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Counted(long[] zeroLag, long[] slid, long[] flagged, TimeSlides slides) {
    /** Zero-lag cells with data in all the detectors of a combination; for 0, in two or more. */
    long zeroLagWith(int combination) {
      long sum = 0;
      for (int live = 1; live < zeroLag.length; live++) {
        if (combination == 0 ? Integer.bitCount(live) > 1 : (live & combination) == combination) {
          sum += zeroLag[live];
        }
      }
      return sum;
    }

    long slidWith(int combination) {
      return combination == 0 ? slides.cellsOfAny(slid) : slides.cellsOf(combination, slid);
    }
  }

  LiveTime(TimeSlides slides, Coverage coverage) {
    this.coverage = coverage;
    this.slides = slides;
    shifts = slides.shifts();
    reach = shifts.stream().flatMapToInt(shift -> Arrays.stream(shift.delays())).max().orElse(0);
  }

  NoiseState.LiveCells state() {
    return new NoiseState.LiveCells(new TreeMap<>(live), foregroundCells, dataCells);
  }

  void restore(NoiseState.LiveCells state) {
    live.putAll(state.live());
    foregroundCells = state.foregroundCells();
    dataCells = state.dataCells();
  }

  /** Takes a whole second of a declared detector. Gated or vetoed time is not live. */
  void add(StrainSegment second, boolean flagged) {
    BitSet unusable = second.unusable();
    int detector = slides.network().indexOf(second.detector());
    long bits = flagged ? 1L << (FIRST_FLAG + detector) : 0;
    for (int cell = 0; cell < CELLS; cell++) {
      int middle = (2 * cell + 1) * StrainSegment.SAMPLE_RATE / (2 * CELLS);
      if (!unusable.get(middle)
          && !coverage
              .vetoesOf(second.detector())
              .contains(GpsTime.ofSample(second.start() + middle))) {
        bits |= 1L << (detector * CELLS + cell);
      }
    }
    live.merge(second.start() / StrainSegment.SAMPLE_RATE, bits, (a, b) -> a | b);
  }

  /** Whether iDQ flags a detector's second, which must not have been forgotten yet. */
  boolean isFlagged(int detector, long second) {
    return (live.getOrDefault(second, 0L) >> (FIRST_FLAG + detector) & 1) == 1;
  }

  /** The first second that has had data and is still held, or {@link Long#MAX_VALUE}. */
  public long firstSecond() {
    return live.isEmpty() ? Long.MAX_VALUE : live.firstKey();
  }

  /** The last second that has had data and is still held, or 0. */
  public long lastSecond() {
    return live.isEmpty() ? 0 : live.lastKey();
  }

  /** The combination of detectors with data at a time, which must not have been forgotten yet. */
  public int at(GpsTime time) {
    long bits = live.getOrDefault(time.seconds(), 0L) >> (time.nanoseconds() / TimeSlides.STEP);
    int combination = 0;
    for (int detector = 0; detector < slides.network().size(); detector++) {
      combination |= (int) (bits >> (detector * CELLS) & 1) << detector;
    }
    return combination;
  }

  /**
   * Counts the reported cells in [from, to), and forgets the seconds that no later slide reaches.
   */
  Counted count(GpsTime from, GpsTime to) {
    int combinations = 1 << slides.network().size();
    Counted counted =
        new Counted(
            new long[combinations],
            new long[combinations],
            new long[slides.network().size()],
            slides);
    if (live.isEmpty()) {
      return counted;
    }
    long stop = Math.min(cellAfter(to), cellAfter(coverage.reported().to()));
    long first =
        Math.max(
            Math.max(cellAfter(from), cellAfter(coverage.reported().from())),
            live.firstKey() * CELLS);

    if (first < stop) {
      byte[][] cells = cells(first - reach, stop);
      byte[] detectors = new byte[(int) (stop - first)];
      tally(cells, new TimeSlides.Shift(new int[cells.length], 0, 1), detectors, counted.zeroLag);
      shifts.forEach(shift -> tally(cells, shift, detectors, counted.slid));
      for (int detector = 0; detector < cells.length; detector++) {
        for (int i = 0; i < detectors.length; i++) {
          boolean hasData = cells[detector][reach + i] != 0;
          counted.flagged[detector] += hasData && isFlagged(detector, (first + i) / CELLS) ? 1 : 0;
        }
      }
    }
    // A follower's peak may lie a little before the cell that its slide reaches.
    live.headMap(Math.floorDiv(cellAfter(to) - reach, CELLS) - 1).clear();
    foregroundCells += counted.zeroLagWith(0);
    dataCells += Arrays.stream(counted.zeroLag, 1, combinations).sum();
    return counted;
  }

  /** For how long two detectors or more have had data, since the search began. */
  double foregroundSeconds() {
    return (double) foregroundCells / CELLS;
  }

  /** For how long any detector has had data, since the search began. */
  public double dataSeconds() {
    return (double) dataCells / CELLS;
  }

  /**
   * Whether {@link #dataSeconds} has passed a multiple of {@code period} since it was {@code
   * secondsBefore}.
   */
  public boolean hasPassedMultiple(int period, double secondsBefore) {
    return (long) (dataSeconds() / period) > (long) (secondsBefore / period);
  }

  /** Counts each cell of one shift under its combination. {@code detectors} is a work array. */
  private void tally(byte[][] cells, TimeSlides.Shift shift, byte[] detectors, long[] into) {
    Arrays.fill(detectors, (byte) 0);
    for (int detector = 0; detector < cells.length; detector++) {
      int origin = reach - shift.delays()[detector];
      for (int i = 0; i < detectors.length; i++) {
        detectors[i] |= cells[detector][origin + i];
      }
    }
    for (byte combination : detectors) {
      into[combination] += (combination & shift.needed()) == shift.needed() ? shift.slides() : 0;
    }
  }

  /** By detector d and cell: {@code 1 << d} where the detector has data, and otherwise 0. */
  private byte[][] cells(long first, long stop) {
    byte[][] cells = new byte[slides.network().size()][(int) (stop - first)];
    live.subMap(Math.floorDiv(first, CELLS), true, stop / CELLS, true)
        .forEach(
            (second, bits) -> {
              for (int bit = 0; bit < cells.length * CELLS; bit++) {
                long cell = second * CELLS + bit % CELLS;
                if (cell >= first && cell < stop) {
                  cells[bit / CELLS][(int) (cell - first)] =
                      (byte) ((bits >> bit & 1) << (bit / CELLS));
                }
              }
            });
    return cells;
  }

  /** The first cell whose middle is not before a time. */
  private static long cellAfter(GpsTime time) {
    return Math.floorDiv(time.totalNanoseconds() + TimeSlides.STEP / 2, TimeSlides.STEP);
  }
}
