package org.periastron.search.kernel;

import java.util.List;
import org.periastron.search.template.Grid;
import org.periastron.search.template.TemplateGroup;
import org.periastron.search.template.Tiles;

/**
 * The spectra of a detector's recent blocks, stored by bin. A bin's column holds its value in the
 * newest block, then in the block before, and so on for as far back as any template reaches at that
 * frequency: hundreds of blocks at 20 Hz, and two or three above 200 Hz. So all of it fits the
 * cache.
 */
public final class BlockColumns {
  /** Block p of bin b has its real part at {@code start[b] + 2 p}, and its imaginary part next. */
  final float[] values;

  final int[] start;

  private final Grid grid;

  /** Makes columns deep enough for every group that is on the given grid. */
  public BlockColumns(Grid grid, List<TemplateGroup> all) {
    List<TemplateGroup> groups = all.stream().filter(group -> group.grid == grid).toList();
    this.grid = grid;
    int[] depth = new int[groups.stream().mapToInt(TemplateGroup::stopBin).max().orElse(0)];
    for (TemplateGroup group : groups) {
      for (int bin = 0; bin < group.stopBin(); bin++) {
        depth[bin] = Math.max(depth[bin], group.firstPartition[bin] + group.partitionCount[bin]);
      }
    }
    start = new int[depth.length + 1];
    for (int bin = 0; bin < depth.length; bin++) {
      start[bin + 1] = start[bin] + 2 * Math.max(1, depth[bin]);
    }
    values = new float[start[depth.length]];
  }

  /** Whether no template uses this grid. */
  public boolean isEmpty() {
    return values.length == 0;
  }

  /**
   * Writes Σ_p conj(H_p) D_p for a group of one lane, in {@link Tiles}, from one bin up to another.
   */
  public void sumProducts(TemplateGroup group, int fromBin, int stopBin, float[] tiled) {
    int[] place = grid.tiles.place;
    int[] coefficients = group.coefficients;
    int at = group.coefficientsBefore(fromBin);
    int bin = fromBin;
    for (; bin < Math.min(stopBin, group.stopBin()); bin++) {
      float sumRe = 0;
      float sumIm = 0;
      int from = start[bin] + 2 * group.firstPartition[bin];
      for (int i = from, stop = from + 2 * group.partitionCount[bin]; i != stop; i += 2, at++) {
        float re = TemplateGroup.upper(coefficients[at]);
        float im = TemplateGroup.lower(coefficients[at]);
        sumRe += re * values[i] - im * values[i + 1];
        sumIm += re * values[i + 1] + im * values[i];
      }
      tiled[place[bin]] = sumRe;
      tiled[place[bin] + Tiles.BANDS] = sumIm;
    }
    for (; bin < stopBin; bin++) {
      tiled[place[bin]] = 0;
      tiled[place[bin] + Tiles.BANDS] = 0;
    }
  }

  /**
   * Adds the newest block's spectrum, times a scale. One copy shifts all the columns; each column's
   * oldest value spills into the head of the next column, where the new value overwrites it.
   */
  public void push(double[] spectrum, double scale) {
    System.arraycopy(values, 0, values, 2, values.length - 2);
    replaceNewest(spectrum, scale);
  }

  public void replaceNewest(double[] spectrum, double scale) {
    for (int bin = 0; bin < start.length - 1; bin++) {
      values[start[bin]] = (float) (spectrum[2 * bin] * scale);
      values[start[bin] + 1] = (float) (spectrum[2 * bin + 1] * scale);
    }
  }
}
