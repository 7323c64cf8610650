package org.periastron.search.significance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;

/**
 * Counts the live time, in which at least two detectors have data: at zero lag for the foreground,
 * and summed over the time slides for the background. Time is taken in cells as long as the step
 * between slides, and a cell has data if its middle does.
 */
final class LiveTime {
  private static final int CELLS = (int) (1_000_000_000 / TimeSlides.STEP);

  private final TimeSlides slides;

  /** For each GPS second with any data, a bit for each cell of each detector. */
  private final NavigableMap<Long, Long> live = new TreeMap<>();

  private long foregroundCells;
  private long backgroundCells;

  LiveTime(TimeSlides slides) {
    this.slides = slides;
  }

  RankerState.LiveCells state() {
    return new RankerState.LiveCells(new TreeMap<>(live), foregroundCells, backgroundCells);
  }

  void restore(RankerState.LiveCells state) {
    live.putAll(state.live());
    foregroundCells = state.foregroundCells();
    backgroundCells = state.backgroundCells();
  }

  /**
   * Takes a whole second of a declared detector. A gate does not stop the search, so it counts as
   * data.
   */
  void add(StrainSegment second) {
    BitSet invalid = Span.bits(second.invalid());
    long bits = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      if (!invalid.get((2 * cell + 1) * StrainSegment.SAMPLE_RATE / (2 * CELLS))) {
        bits |= 1L << (slides.network().indexOf(second.detector()) * CELLS + cell);
      }
    }
    live.merge(second.start() / StrainSegment.SAMPLE_RATE, bits, (a, b) -> a | b);
  }

  /** The first second that is still held. */
  OptionalLong firstSecond() {
    return live.isEmpty() ? OptionalLong.empty() : OptionalLong.of(live.firstKey());
  }

  /** Counts from one time up to another, and forgets what no later slide reaches. */
  void count(GpsTime from, GpsTime to) {
    if (live.isEmpty()) {
      return;
    }
    long stop = cellAfter(to);
    long first = Math.max(cellAfter(from), live.firstKey() * CELLS);
    int reach = slides.delay(slides.furthestSlide(), slides.network().size() - 1);
    if (first < stop) {
      byte[][] cells = cells(first - reach, stop);
      byte[] detectors = new byte[(int) (stop - first)];
      for (int slide = -slides.furthestSlide(); slide <= slides.furthestSlide(); slide++) {
        int both = countSlide(cells, slide, reach, detectors);
        foregroundCells += slide == TimeSlides.ZERO_LAG ? both : 0;
        backgroundCells += slide == TimeSlides.ZERO_LAG ? 0 : both;
      }
    }
    live.headMap(Math.floorDiv(stop - reach, CELLS)).clear();
  }

  double foregroundSeconds() {
    return (double) foregroundCells / CELLS;
  }

  double backgroundSeconds() {
    return (double) backgroundCells / CELLS;
  }

  private int countSlide(byte[][] cells, int slide, int reach, byte[] detectors) {
    Arrays.fill(detectors, (byte) 0);
    int count = 0;
    for (int detector = 0; detector < cells.length; detector++) {
      int origin = reach - slides.delay(slide, detector);
      for (int i = 0; i < detectors.length; i++) {
        count += detectors[i] == 1 ? cells[detector][origin + i] : 0;
        detectors[i] += cells[detector][origin + i];
      }
    }
    return count;
  }

  /** By detector, 1 for each cell with data. */
  private byte[][] cells(long first, long stop) {
    byte[][] cells = new byte[slides.network().size()][(int) (stop - first)];
    live.subMap(Math.floorDiv(first, CELLS), true, stop / CELLS, true)
        .forEach(
            (second, bits) -> {
              for (int bit = 0; bit < cells.length * CELLS; bit++) {
                long cell = second * CELLS + bit % CELLS;
                if (cell >= first && cell < stop) {
                  cells[bit / CELLS][(int) (cell - first)] = (byte) (bits >> bit & 1);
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
