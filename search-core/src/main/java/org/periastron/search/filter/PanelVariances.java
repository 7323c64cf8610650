package org.periastron.search.filter;

import java.util.Arrays;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.LowBand;
import org.periastron.search.template.Bands;
import org.periastron.search.template.PowerProfile;

/**
 * σ² of the dominant harmonics of one panel, by lane, over a whole stride. The first look sets its
 * thresholds by these values. {@link Variances} has the exact value for one template at one
 * instant.
 */
final class PanelVariances {
  /** σ² in the low band and in the whole band, as if all the data were valid. */
  final float[] low;

  final float[] whole;

  /** Lower bounds on those two σ² at any time of the stride, counting valid data only. */
  final float[] leastLow;

  final float[] leastWhole;

  /** An upper bound on the whole band's σ², counting valid data only. */
  final float[] mostWhole;

  private final Kernel kernel;
  private final LowBand band;
  private final float[] mostLow;

  /** The squared gain of the PSD correction in each row of the passage that was last weighed. */
  private final float[] weights = new float[Bands.COUNT];

  private final float[] leastWeights = new float[Bands.COUNT];
  private final float[] mostWeights = new float[Bands.COUNT];
  private boolean holes;

  /** Writes Σ_row share × weight, over the low band and over the whole band. */
  private interface Sum {
    void write(float[] byRow, float[] inLow, float[] inWhole);
  }

  PanelVariances(Kernel kernel, LowBand band) {
    this.kernel = kernel;
    this.band = band;
    low = new float[kernel.lanes()];
    whole = low.clone();
    leastLow = low.clone();
    leastWhole = low.clone();
    mostLow = low.clone();
    mostWhole = low.clone();
  }

  /** Reads a passage's weights from the mask. Call it before a family's panels are measured. */
  void weigh(Passage passage, ValidDataMask mask) {
    passage.weigh(mask, weights);
    holes = passage.meetsHoles(mask);
    if (holes) {
      passage.weighValid(mask, weights, leastWeights, mostWeights);
    }
  }

  void measureFamily(Passage passage, Batch.Panel panel) {
    int split = lowRows(passage);
    measure(
        0,
        low.length,
        (byRow, inLow, inWhole) -> {
          Arrays.fill(inLow, 0);
          kernel.weigh(panel.shares(), byRow, 0, split, inLow);
          System.arraycopy(inLow, 0, inWhole, 0, inLow.length);
          kernel.weigh(panel.shares(), byRow, split, passage.rows(), inWhole);
        });
  }

  void measureAlone(int lane, Passage passage, PowerProfile profile, ValidDataMask mask) {
    weigh(passage, mask);
    int split = lowRows(passage);
    measure(
        lane,
        1,
        (byRow, inLow, inWhole) -> {
          float sum = 0;
          inLow[lane] = 0;
          for (int row = 0; row < passage.rows(); row++) {
            sum += profile.share(passage.firstBand + row) * byRow[row];
            inLow[lane] = row < split ? sum : inLow[lane];
          }
          inWhole[lane] = sum;
        });
  }

  private void measure(int firstLane, int lanes, Sum sum) {
    sum.write(weights, low, whole);
    if (holes) {
      sum.write(leastWeights, leastLow, leastWhole);
      sum.write(mostWeights, mostLow, mostWhole);
    } else {
      System.arraycopy(low, firstLane, leastLow, firstLane, lanes);
      System.arraycopy(whole, firstLane, leastWhole, firstLane, lanes);
      System.arraycopy(whole, firstLane, mostWhole, firstLane, lanes);
    }
  }

  private int lowRows(Passage passage) {
    return Math.max(0, Math.min(passage.rows(), band.stopBand() - passage.firstBand));
  }
}
