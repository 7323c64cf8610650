package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.PowerProfile;
import org.periastron.search.template.Reference;

/** When the dominant harmonics of a family, or of a lone template, pass each band. */
final class Passage {
  final int firstBand;

  /**
   * For each band, in cells from the templates' end: when the first template enters the band, when
   * the last template leaves it, and the shortest time that any template spends in it.
   */
  private final int[] enters;

  private final int[] leaves;
  private final int[] shortest;

  private final int firstCell;
  private final int lastCell;

  /** The members of a family all start in the same band. */
  Passage(List<CompressedTemplate> templates) {
    firstBand = templates.get(0).dominant().profile().firstBand();
    int stopBand =
        templates.stream()
            .mapToInt(template -> template.dominant().profile().stopBand())
            .max()
            .orElseThrow();
    enters = new int[stopBand - firstBand];
    leaves = new int[enters.length];
    shortest = new int[enters.length];
    Arrays.fill(enters, Integer.MAX_VALUE);
    Arrays.fill(leaves, Integer.MIN_VALUE);
    Arrays.fill(shortest, Integer.MAX_VALUE);
    for (CompressedTemplate template : templates) {
      CompressedHarmonic dominant = template.dominant();
      Reference reference = dominant.reference();
      for (int band = firstBand; band < dominant.profile().stopBand(); band++) {
        int row = band - firstBand;
        int delay = (int) (dominant.ratio().delay(band) * Partitioning.CELLS_PER_SECOND);
        enters[row] = Math.min(enters[row], reference.enters(band) + delay);
        leaves[row] = Math.max(leaves[row], reference.leaves(band) + delay);
        shortest[row] = Math.min(shortest[row], reference.leaves(band) - reference.enters(band));
      }
    }
    firstCell = Arrays.stream(enters).min().orElseThrow();
    lastCell = Arrays.stream(leaves).max().orElseThrow() + Partitioning.CELLS_PER_SECOND;
  }

  /** The number of bands. Row r is band {@code firstBand + r}. */
  int rows() {
    return enters.length;
  }

  /** The share of each template's power in each band, by row and then by lane. */
  float[] shares(List<CompressedTemplate> panel, int lanes) {
    float[] shares = new float[rows() * lanes];
    for (int lane = 0; lane < panel.size(); lane++) {
      PowerProfile profile = panel.get(lane).dominant().profile();
      for (int band = profile.firstBand(); band < profile.stopBand(); band++) {
        shares[(band - firstBand) * lanes + lane] = profile.share(band);
      }
    }
    return shares;
  }

  /** Whether any template that ends in the current stride lies on any valid data. */
  boolean meetsData(ValidDataMask mask) {
    return mask.hasDataSince(firstCell);
  }

  /** Whether any template that ends in the current stride lies on any missing data. */
  boolean meetsHoles(ValidDataMask mask) {
    return mask.missingCells(firstCell, lastCell) > 0;
  }

  /** Writes each row's squared gain of the PSD correction. */
  void weigh(ValidDataMask mask, float[] weights) {
    for (int row = 0; row < rows(); row++) {
      weights[row] = mask.weight(firstBand + row, (enters[row] + leaves[row]) / 2);
    }
  }

  /**
   * Writes each row's weight times a lower and an upper bound on the row's valid fraction. The
   * bounds hold for every template, at every time of the stride.
   */
  void weighValid(ValidDataMask mask, float[] weights, float[] least, float[] most) {
    for (int row = 0; row < rows(); row++) {
      int stop = Partitioning.CELLS_PER_SECOND + leaves[row];
      float missing = mask.missingCells(enters[row], stop);
      least[row] = weights[row] * Math.max(0, 1 - missing / shortest[row]);
      most[row] = weights[row] * Math.min(1, (stop - enters[row] - missing) / shortest[row]);
    }
  }

  long bytes() {
    return 3L * Integer.BYTES * rows();
  }
}
