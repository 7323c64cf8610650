package org.periastron.search.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateGroup;
import org.periastron.search.template.Tiles;

/**
 * The kernel on the Vector API, with a different template in each lane.
 *
 * <p>A correlation is made in P interleaved phases, with one {@link VectorTransform} for each.
 * Phase r has the samples r, r + P, r + 2P and so on. P is 4 for the whole band, and 2 for the low
 * band, or 1 at half its rate.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Float> SPECIES = VectorTransform.SPECIES;
  private static final VectorSpecies<Integer> PACKED = SPECIES.withLanes(int.class);
  private static final int LANES = VectorTransform.LANES;
  private static final int SLOT = VectorTransform.SLOT;
  private static final int POINTS = VectorTransform.POINTS;
  private static final Tiles TILES = Grid.DOMINANT.tiles;

  /** For phase r of the whole band, exp(2πi k r / 2048) by input. The low band uses r = 0 and 2. */
  private static final float[][] DELAYS =
      IntStream.range(0, 4).mapToObj(VectorKernel::delays).toArray(float[][]::new);

  /** The offsets of the transform's inputs: in the held spectra, and in a folded block. */
  private static final int[] BY_BIN =
      IntStream.range(0, POINTS).map(i -> VectorTransform.place(i) * SLOT).toArray();

  private static final int[] FOLDED =
      IntStream.range(0, POINTS).map(i -> i % VectorTransform.BLOCK_SLOTS * SLOT).toArray();

  /**
   * The parts of the work array: a block of inputs for each phase, the phases, and the held spectra
   * by bin.
   */
  private static final int INPUTS = 0;

  private static final int PHASES = INPUTS + 4 * VectorTransform.BLOCK;
  private static final int HELD = PHASES + 4 * VectorTransform.SIZE;

  /** The origin is chosen again after this many panels, since the collector may move the array. */
  private static final int ALIGN_EVERY = 512;

  private final float[] work = new float[HELD + Partitioning.BINS * SLOT + LANES];
  private final VectorScan scan = new VectorScan();
  private final float[][] reference = new float[2][2 * POINTS];

  /** For the latest low band: each phase's factors, and in {@code rows} each input's ratio. */
  private final float[][] window = new float[2][2 * POINTS];

  private final int[] rows = new int[POINTS];
  private @Nullable LowBand lowBand;
  private int lowPhases = 2;

  private final BandKernel bands = new VectorBandKernel();

  /** The offset of the parts in the work array. It changes the speed and nothing else. */
  private int origin;

  private int panels = ALIGN_EVERY;
  private int phases = 2;

  /** The held spectra are zero from this bin up. */
  private int stopBin = Partitioning.BINS;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void sumProducts(TemplateGroup group, BlockColumns data) {
    alignNowAndThen();
    int[] coefficients = group.coefficients;
    float[] values = data.values;
    int at = 0;
    for (int bin = 0; bin < group.stopBin(); bin++) {
      FloatVector sumRe = FloatVector.zero(SPECIES);
      FloatVector sumIm = FloatVector.zero(SPECIES);
      int from = data.start[bin] + 2 * group.firstPartition[bin];
      for (int i = from, stop = from + 2 * group.partitionCount[bin];
          i != stop;
          i += 2, at += LANES) {
        IntVector packed = IntVector.fromArray(PACKED, coefficients, at);
        FloatVector re = packed.and(TemplateGroup.TOP_HALF).reinterpretAsFloats();
        FloatVector im =
            packed.lanewise(VectorOperators.LSHL, TemplateGroup.HALF).reinterpretAsFloats();
        FloatVector dataRe = FloatVector.broadcast(SPECIES, values[i]);
        FloatVector dataIm = FloatVector.broadcast(SPECIES, values[i + 1]);
        sumRe = sumRe.add(re.mul(dataRe).sub(im.mul(dataIm)));
        sumIm = sumIm.add(re.fma(dataIm, im.mul(dataRe)));
      }
      sumRe.intoArray(work, held(bin));
      sumIm.intoArray(work, held(bin) + LANES);
    }
    Arrays.fill(work, held(group.stopBin()), held(Math.max(stopBin, group.stopBin())), 0);
    stopBin = group.stopBin();
  }

  @Override
  public void getSpectrum(int lane, int stop, float[] tiled) {
    for (int bin = 0; bin < stop; bin++) {
      tiled[TILES.place[bin]] = work[held(bin) + lane];
      tiled[TILES.place[bin] + Tiles.BANDS] = work[held(bin) + LANES + lane];
    }
  }

  @Override
  public void setSpectrum(int lane, float[] tiled, float[] ratio) {
    stopBin = Partitioning.BINS;
    for (int bin = 0; bin < stopBin; bin++) {
      float re = tiled[TILES.place[bin]];
      float im = tiled[TILES.place[bin] + Tiles.BANDS];
      work[held(bin) + lane] = re * ratio[2 * bin] - im * ratio[2 * bin + 1];
      work[held(bin) + LANES + lane] = re * ratio[2 * bin + 1] + im * ratio[2 * bin];
    }
  }

  @Override
  public void transform() {
    phases = 4;
    for (int block = 0; block < 8; block++) {
      fold(block);
      for (int phase = 0; phase < phases; phase++) {
        VectorTransform.start(
            work,
            origin + INPUTS + phase * VectorTransform.BLOCK,
            FOLDED,
            DELAYS[phase],
            block,
            result(phase));
      }
    }
    finish();
  }

  @Override
  public void transform(LowBand band) {
    use(band);
    phases = lowPhases;
    for (int block = 0; block < 8; block++) {
      for (int phase = 0; phase < phases; phase++) {
        VectorTransform.start(
            work, held(band.firstBin()), BY_BIN, window[phase], block, result(phase));
      }
    }
    finish();
  }

  @Override
  public void transform(int[] ratios) {
    alignNowAndThen();
    phases = lowPhases;
    unpack(ratios);
    for (int block = 0; block < 8; block++) {
      for (int phase = 0; phase < phases; phase++) {
        VectorTransform.start(work, origin + INPUTS, rows, reference[phase], block, result(phase));
      }
    }
    finish();
  }

  @Override
  public void useReference(LowBand band, float[] tiled) {
    use(band);
    for (int k = 0, stop = band.stopBin() - band.firstBin(); k < stop; k++) {
      int from = TILES.place[band.firstBin() + k];
      int at = 2 * VectorTransform.place(k);
      reference[0][at] = tiled[from];
      reference[0][at + 1] = tiled[from + Tiles.BANDS];
    }
    float[] first = reference[0];
    float[] delay = DELAYS[2];
    for (int at = 0; lowPhases > 1 && at < first.length; at += 2) {
      reference[1][at] = first[at] * delay[at] - first[at + 1] * delay[at + 1];
      reference[1][at + 1] = first[at] * delay[at + 1] + first[at + 1] * delay[at];
    }
  }

  @Override
  public int rate() {
    return phases * POINTS / 2;
  }

  @Override
  public float power(int lane, int sample) {
    int at = place(lane, sample);
    return Math.fma(work[at], work[at], work[at + LANES] * work[at + LANES]);
  }

  @Override
  public void getSample(int lane, int sample, float[] into, int index) {
    int at = place(lane, sample);
    into[index] = work[at];
    into[index + 1] = work[at + LANES];
  }

  @Override
  public int findLoud(float[] bounds, int[] loud) {
    return scan.findLoud(work, result(0), phases, bounds, loud);
  }

  @Override
  public void weigh(float[] table, float[] weights, int fromRow, int toRow, float[] sums) {
    FloatVector sum = FloatVector.fromArray(SPECIES, sums, 0);
    for (int row = fromRow; row < toRow; row++) {
      sum =
          FloatVector.fromArray(SPECIES, table, row * LANES)
              .fma(FloatVector.broadcast(SPECIES, weights[row]), sum);
    }
    sum.intoArray(sums, 0);
  }

  @Override
  public BandKernel bands() {
    return bands;
  }

  private void unpack(int[] ratios) {
    for (int at = 0; at < ratios.length; at += LANES) {
      IntVector packed = IntVector.fromArray(PACKED, ratios, at);
      int to = origin + INPUTS + 2 * at;
      packed.and(TemplateGroup.TOP_HALF).reinterpretAsFloats().intoArray(work, to);
      packed
          .lanewise(VectorOperators.LSHL, TemplateGroup.HALF)
          .reinterpretAsFloats()
          .intoArray(work, to + LANES);
    }
  }

  /** Folds one block of inputs for each phase r: Σ_q i^(qr) × quarter q of the held spectra. */
  private void fold(int block) {
    int quarter = POINTS * SLOT;
    int next = VectorTransform.BLOCK;
    for (int i = 0; i < VectorTransform.BLOCK_SLOTS; i++) {
      int from = held(VectorTransform.place(block * VectorTransform.BLOCK_SLOTS + i));
      int to = origin + INPUTS + i * SLOT;
      for (int part = 0; part < SLOT; part += LANES) {
        FloatVector first = FloatVector.fromArray(SPECIES, work, from + part);
        FloatVector third = FloatVector.fromArray(SPECIES, work, from + 2 * quarter + part);
        FloatVector odd =
            FloatVector.fromArray(SPECIES, work, from + quarter + part)
                .add(FloatVector.fromArray(SPECIES, work, from + 3 * quarter + part));
        first.add(third).add(odd).intoArray(work, to + part);
        first.add(third).sub(odd).intoArray(work, to + 2 * next + part);
        // A factor of i swaps the two parts, and changes the sign of one.
        FloatVector turned =
            FloatVector.fromArray(SPECIES, work, from + quarter + LANES - part)
                .sub(FloatVector.fromArray(SPECIES, work, from + 3 * quarter + LANES - part));
        first.sub(third).add(turned).intoArray(work, to + (part == 0 ? 3 : 1) * next + part);
        first.sub(third).sub(turned).intoArray(work, to + (part == 0 ? 1 : 3) * next + part);
      }
    }
  }

  private void finish() {
    for (int phase = 0; phase < phases; phase++) {
      VectorTransform.finish(work, result(phase));
    }
  }

  private int place(int lane, int sample) {
    int point = (sample >> (phases / 2)) & (POINTS - 1);
    return result(sample & (phases - 1)) + VectorTransform.slot(point) + lane;
  }

  private int held(int bin) {
    return origin + HELD + bin * SLOT;
  }

  private int result(int phase) {
    return origin + PHASES + phase * VectorTransform.SIZE;
  }

  private void alignNowAndThen() {
    if (panels++ == ALIGN_EVERY) {
      panels = 0;
      stopBin = Partitioning.BINS;
      origin = VectorAlignment.quickestOrigin(work);
    }
  }

  /** Prepares for a low band: the window has each phase's delays, and is 0 above the band. */
  private void use(LowBand band) {
    if (band.equals(lowBand)) {
      return;
    }
    lowBand = band;
    Arrays.fill(reference[0], 0);
    lowPhases = 2 * band.rate() / POINTS;
    for (int k = 0; k < POINTS; k++) {
      int input = VectorTransform.place(k);
      rows[input] = band.row(k) * SLOT;
      for (int phase = 0; phase < window.length; phase++) {
        for (int at = 2 * input; at < 2 * input + 2; at++) {
          window[phase][at] = band.firstBin() + k < band.stopBin() ? DELAYS[2 * phase][at] : 0;
        }
      }
    }
  }

  private static float[] delays(int phase) {
    float[] factors = new float[2 * POINTS];
    for (int k = 0; k < POINTS; k++) {
      double angle = 2 * Math.PI * k * phase / Partitioning.BINS;
      factors[2 * VectorTransform.place(k)] = (float) Math.cos(angle);
      factors[2 * VectorTransform.place(k) + 1] = (float) Math.sin(angle);
    }
    return factors;
  }
}
