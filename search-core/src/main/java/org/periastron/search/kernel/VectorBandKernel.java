package org.periastron.search.kernel;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Ratio;
import org.periastron.search.template.TemplateGroup;
import org.periastron.search.template.Tiles;

/**
 * The sums on the Vector API, with a different band in each lane. A ratio times exp(2πift) is a
 * geometric series within a band, so each band's sum is a polynomial, found by Goertzel's (1958)
 * recurrence.
 */
final class VectorBandKernel implements BandKernel {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> PACKED = SPECIES.withLanes(int.class);
  private static final int LANES = SPECIES.length();

  /** (x + ROUNDER) - ROUNDER rounds a float x to a whole number. */
  private static final float ROUNDER = 3 << 22;

  /** ONE | bits, with 16 bits in the place of FRACTION, is the float 1 + bits / 65,536. */
  private static final int ONE = Float.floatToRawIntBits(1);

  private static final int FRACTION = 0xffff << 7;

  /** The terms of the Taylor series of sin(x) / x and of cos(x), highest power first. */
  private static final int TERMS = 6;

  private static final float[] SINE = {
    -1f / 39_916_800, 1f / 362_880, -1f / 5040, 1f / 120, -1f / 6, 1
  };
  private static final float[] COSINE = {
    -1f / 3_628_800, 1f / 40_320, -1f / 720, 1f / 24, -1f / 2, 1
  };

  /** For each tile, the first term of each band's geometric series, and then its common ratio. */
  private final float[] real = new float[Tiles.COUNT * Tiles.ROW];

  private final float[] imaginary = new float[real.length];
  private final float[] faded = Grid.WIDE.tiles.newSpectrum();
  private final float[] totals = new float[Tiles.ROW];

  @Override
  public void sum(Ratio ratio, float[] tiled, double seconds, BandSums into) {
    into.clearFor(ratio);
    unpack(ratio, (float) (seconds * ratio.grid.binHertz()));
    turn((ratio.stopTile - ratio.firstTile) * Tiles.ROW);
    Arrays.fill(totals, 0);
    for (int tile = ratio.firstTile; tile < ratio.stopTile; tile++) {
      for (int lane = 0; lane < Tiles.BANDS; lane += LANES) {
        sumTile(ratio, tiled, tile, lane, into);
      }
    }
    float re = 0;
    float im = 0;
    for (int lane = 0; lane < Tiles.BANDS; lane++) {
      re += totals[lane];
      im += totals[Tiles.BANDS + lane];
    }
    into.totalReal = re;
    into.totalImaginary = im;
  }

  @Override
  public void scan(BandSums sums, float[] powers) {
    for (int lane = 0; lane < SCANNED; lane += LANES) {
      FloatVector reCos = FloatVector.zero(SPECIES);
      FloatVector reSin = FloatVector.zero(SPECIES);
      FloatVector imCos = FloatVector.zero(SPECIES);
      FloatVector imSin = FloatVector.zero(SPECIES);
      for (int band = sums.firstBand; band < sums.stopBand; band++) {
        FloatVector cos =
            FloatVector.fromArray(SPECIES, BandSums.SCAN_TURNS, 2 * band * SCANNED + lane);
        FloatVector sin =
            FloatVector.fromArray(SPECIES, BandSums.SCAN_TURNS, (2 * band + 1) * SCANNED + lane);
        FloatVector re = FloatVector.broadcast(SPECIES, sums.real[band]);
        FloatVector im = FloatVector.broadcast(SPECIES, sums.imaginary[band]);
        reCos = re.fma(cos, reCos);
        reSin = re.fma(sin, reSin);
        imCos = im.fma(cos, imCos);
        imSin = im.fma(sin, imSin);
      }
      FloatVector re = reCos.sub(imSin);
      FloatVector im = reSin.add(imCos);
      re.fma(re, im.mul(im)).intoArray(powers, lane);
    }
  }

  /** Puts each term's phase, in turns, in {@code imaginary}, and its magnitude in {@code real}. */
  private void unpack(Ratio ratio, float turnsForEachBin) {
    FloatVector step = FloatVector.broadcast(SPECIES, turnsForEachBin);
    for (int tile = ratio.firstTile; tile < ratio.stopTile; tile++) {
      for (int lane = 0; lane < Tiles.BANDS; lane += LANES) {
        int at = (tile - ratio.firstTile) * Tiles.ROW + lane;
        IntVector angles = IntVector.fromArray(PACKED, ratio.packed, at);
        IntVector sizes = IntVector.fromArray(PACKED, ratio.packed, at + Tiles.BANDS);
        FloatVector.fromArray(SPECIES, ratio.grid.tiles.firstBin, tile * Tiles.BANDS + lane)
            .fma(
                step,
                angles
                    .lanewise(VectorOperators.LSHR, 9)
                    .and(FRACTION)
                    .or(ONE)
                    .reinterpretAsFloats())
            .intoArray(imaginary, at);
        angles
            .lanewise(VectorOperators.LSHL, 7)
            .and(FRACTION)
            .or(ONE)
            .reinterpretAsFloats()
            .add(step)
            .intoArray(imaginary, at + Tiles.BANDS);
        sizes.and(TemplateGroup.TOP_HALF).reinterpretAsFloats().intoArray(real, at);
        sizes
            .lanewise(VectorOperators.LSHL, TemplateGroup.HALF)
            .reinterpretAsFloats()
            .add(1)
            .intoArray(real, at + Tiles.BANDS);
      }
    }
  }

  /** From magnitude and phase to real and imaginary parts, by Taylor series of half the angle. */
  private void turn(int count) {
    for (int at = 0; at < count; at += LANES) {
      FloatVector turns = FloatVector.fromArray(SPECIES, imaginary, at);
      FloatVector x = turns.sub(turns.add(ROUNDER).sub(ROUNDER)).mul((float) Math.PI);
      FloatVector square = x.mul(x);
      FloatVector sin = FloatVector.broadcast(SPECIES, SINE[0]);
      FloatVector cos = FloatVector.broadcast(SPECIES, COSINE[0]);
      for (int i = 1; i < TERMS; i++) {
        sin = sin.fma(square, FloatVector.broadcast(SPECIES, SINE[i]));
        cos = cos.fma(square, FloatVector.broadcast(SPECIES, COSINE[i]));
      }
      sin = sin.mul(x);
      FloatVector size = FloatVector.fromArray(SPECIES, real, at);
      FloatVector twice = size.add(size).mul(sin);
      size.sub(twice.mul(sin)).intoArray(real, at);
      twice.mul(cos).intoArray(imaginary, at);
    }
  }

  private void sumTile(Ratio ratio, float[] tiled, int tile, int lane, BandSums into) {
    Tiles tiles = ratio.grid.tiles;
    int at = (tile - ratio.firstTile) * Tiles.ROW + lane;
    int band = tile * Tiles.BANDS + lane;
    int first = tiles.start[tile] + lane;
    int rows = (tiles.start[tile + 1] - tiles.start[tile]) / Tiles.ROW;
    float[] source = tiled;
    if (tiles.binAt(tile + 1) > ratio.topBin - ratio.fadeBins()) {
      fade(ratio, tiled, band, first, rows);
      source = faded;
      first = 0;
    }
    FloatVector cos = FloatVector.fromArray(SPECIES, real, at + Tiles.BANDS);
    FloatVector sin = FloatVector.fromArray(SPECIES, imaginary, at + Tiles.BANDS);
    FloatVector once = cos.add(cos);
    FloatVector twice = cos.fma(cos, sin.mul(sin)).neg();
    FloatVector lastRe = FloatVector.zero(SPECIES);
    FloatVector lastIm = lastRe;
    FloatVector olderRe = lastRe;
    FloatVector olderIm = lastRe;
    for (int row = first + (rows - 1) * Tiles.ROW; row >= first; row -= Tiles.ROW) {
      FloatVector nextRe =
          lastRe.fma(once, olderRe.fma(twice, FloatVector.fromArray(SPECIES, source, row)));
      FloatVector nextIm =
          lastIm.fma(
              once, olderIm.fma(twice, FloatVector.fromArray(SPECIES, source, row + Tiles.BANDS)));
      olderRe = lastRe;
      olderIm = lastIm;
      lastRe = nextRe;
      lastIm = nextIm;
    }
    FloatVector re = lastRe.sub(olderRe.fma(cos, olderIm.mul(sin)));
    FloatVector im = olderRe.fma(sin, lastIm.sub(olderIm.mul(cos)));
    cos = FloatVector.fromArray(SPECIES, real, at);
    sin = FloatVector.fromArray(SPECIES, imaginary, at);
    FloatVector sumRe = re.mul(cos).sub(im.mul(sin));
    FloatVector sumIm = re.fma(sin, im.mul(cos));
    sumRe.intoArray(into.real, band);
    sumIm.intoArray(into.imaginary, band);
    sumRe.add(FloatVector.fromArray(SPECIES, totals, lane)).intoArray(totals, lane);
    sumIm
        .add(FloatVector.fromArray(SPECIES, totals, Tiles.BANDS + lane))
        .intoArray(totals, Tiles.BANDS + lane);
  }

  /** Copies one vector's bands of a tile into {@code faded}, times the fade at the ratio's top. */
  private void fade(Ratio ratio, float[] tiled, int band, int first, int rows) {
    float step = 1 / ratio.fadeBins();
    FloatVector start =
        FloatVector.broadcast(SPECIES, ratio.topBin)
            .sub(FloatVector.fromArray(SPECIES, ratio.grid.tiles.firstBin, band))
            .mul(step);
    for (int row = 0; row < rows; row++) {
      FloatVector free = start.sub(row * step);
      FloatVector x = free.abs().sub(free.sub(1).abs()).add(1).mul(0.5f);
      FloatVector fade = x.mul(-2).add(3).mul(x).mul(x);
      int at = row * Tiles.ROW;
      FloatVector.fromArray(SPECIES, tiled, first + at).mul(fade).intoArray(faded, at);
      FloatVector.fromArray(SPECIES, tiled, first + at + Tiles.BANDS)
          .mul(fade)
          .intoArray(faded, at + Tiles.BANDS);
    }
  }
}
