package org.periastron.cli.report;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.periastron.search.trigger.Trigger;

/**
 * As many of one detector's triggers as a plot can show: the loudest in each cell of a grid over
 * time and SNR. The cells grow longer whenever there are too many.
 */
final class TriggerSample {
  private static final int MOST = 12_000;

  /** Cells are 2% of the SNR high. */
  private static final double ROWS_PER_EFOLD = 50;

  private Map<Cell, Trigger> cells = new HashMap<>();
  private long cellNanoseconds = 1_000_000;

  private record Cell(long column, long row) {}

  void add(Trigger trigger) {
    put(trigger);
    while (cells.size() > MOST && cellNanoseconds < Long.MAX_VALUE / 2) {
      Collection<Trigger> finer = cells.values();
      cells = new HashMap<>();
      cellNanoseconds *= 2;
      finer.forEach(this::put);
    }
  }

  /** Loudest first. */
  List<Trigger> shown() {
    return cells.values().stream().sorted(Trigger.LOUDEST_FIRST).toList();
  }

  private void put(Trigger trigger) {
    cells.merge(
        new Cell(
            trigger.time().totalNanoseconds() / cellNanoseconds,
            Math.round(ROWS_PER_EFOLD * Math.log(trigger.snr()))),
        trigger,
        (a, b) -> Trigger.LOUDEST_FIRST.compare(a, b) <= 0 ? a : b);
  }
}
