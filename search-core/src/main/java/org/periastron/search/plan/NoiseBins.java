package org.periastron.search.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.periastron.waveform.bank.Template;

/**
 * Groups of templates that meet glitches alike, and so share their learned glitch rates: templates
 * within a factor of 1.5 in duration, and on the same side of e = 0.1. PyCBC smooths its fits over
 * duration for the same reason (Nitz et al. 2017).
 */
public final class NoiseBins implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double DURATION_STEP = 1.5;
  private static final double ECCENTRIC = 0.1;

  /** A bin with fewer templates than this takes in the next longer durations too. */
  private static final int FEWEST = 20;

  /** Added to the cell numbers of eccentric templates, to keep them apart from the other cells. */
  private static final int ECCENTRIC_CELLS = 1000;

  private final double lowHertz;
  private final Map<Integer, Integer> binOfCell = new HashMap<>();
  private final List<Integer> sizes = new ArrayList<>();

  NoiseBins(List<Template> templates, double lowHertz) {
    this.lowHertz = lowHertz;
    Map<Integer, Integer> counts = new TreeMap<>();
    templates.forEach(template -> counts.merge(cell(template), 1, Integer::sum));
    int previous = -ECCENTRIC_CELLS;
    for (Map.Entry<Integer, Integer> cell : counts.entrySet()) {
      if (sizes.isEmpty()
          || cell.getKey() - previous > ECCENTRIC_CELLS / 2
          || sizes.get(sizes.size() - 1) >= FEWEST) {
        sizes.add(0);
      }
      int bin = sizes.size() - 1;
      sizes.set(bin, sizes.get(bin) + cell.getValue());
      binOfCell.put(cell.getKey(), bin);
      previous = cell.getKey();
    }
  }

  public int of(Template template) {
    return Objects.requireNonNull(binOfCell.get(cell(template)));
  }

  public int size(int bin) {
    return sizes.get(bin);
  }

  private int cell(Template template) {
    return (int) Math.floor(Math.log(template.roughDuration(lowHertz)) / Math.log(DURATION_STEP))
        + (template.eccentricity() > ECCENTRIC ? ECCENTRIC_CELLS : 0);
  }
}
