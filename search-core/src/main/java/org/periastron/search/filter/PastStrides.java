package org.periastron.search.filter;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Grid;
import org.periastron.search.template.TemplateGroup;
import org.periastron.search.template.Tiles;

/**
 * One detector's recent strides, in a form that any template can be correlated with. The {@link
 * BlockRing} has only the current stride, and only the bins that the bank's own templates reach.
 *
 * <p>Blocks are kept whole, by time. As a block ages past the last stride that is wanted, it loses
 * the high frequencies that no template has so long before its end.
 */
final class PastStrides implements BlockRing.BlockTap {
  /** A block is trimmed at this age in seconds, and again whenever its age has doubled. */
  private static final int FIRST_TRIM = 16;

  /** The highest frequency of a block is this factor, and SKIRT hertz, above a circular chirp's. */
  private static final double MARGIN = 2;

  private static final double SKIRT = 20;

  private static final int[] NOTHING = {};

  private final double lowHertz;
  private final int reach;

  /** Each bin of a block is one {@link TemplateGroup#packed} int, which halves the memory. */
  private final Map<Grid, Recent<Block>> blocks =
      new EnumMap<>(Map.of(Grid.DOMINANT, new Recent<>(), Grid.WEAK, new Recent<>()));

  /** By first sample. */
  private final NavigableMap<Long, Stride> strides = new TreeMap<>();

  /** The count of strides whose blocks have been trimmed. */
  private long trimmed;

  private static final class Block {
    int[] values;

    Block(int[] values) {
      this.values = values;
    }
  }

  /**
   * A stride as it was when it was current. With low latency its newest blocks are made again a
   * second later, so it keeps those itself, and gives the same result whenever it is asked.
   *
   * @param count of the strides before it
   * @param hasData whether the second that completed it had any
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Stride(
      PastStrides past,
      long count,
      boolean hasData,
      int[] newestDominant,
      int[] newestWeak,
      ValidDataMask mask,
      double noiseLevel,
      Surroundings surroundings)
      implements StrideData {
    /** The first {@code depth} blocks that a template's partitions meet, the newest first. */
    int[][] blocks(Grid grid, int depth) {
      int[][] met = new int[depth][];
      Recent<Block> all = past.of(grid);
      for (int p = 0; p < depth; p++) {
        Block block = all.get(newest(grid, count) - p);
        met[p] = block == null ? NOTHING : block.values;
      }
      met[0] = grid == Grid.DOMINANT ? newestDominant : newestWeak;
      return met;
    }

    @Override
    public void sumProducts(TemplateGroup group, int fromBin, int stopBin, float[] tiled) {
      int[][] met = blocks(group.grid, group.partitions);
      int[] place = group.grid.tiles.place;
      for (int bin = fromBin, at = group.coefficientsBefore(fromBin); bin < stopBin; bin++) {
        float sumRe = 0;
        float sumIm = 0;
        int count = bin < group.stopBin() ? group.partitionCount[bin] : 0;
        for (int i = 0; i < count; i++, at++) {
          int[] block = met[group.firstPartition[bin] + i];
          if (bin < block.length) {
            float re = TemplateGroup.upper(group.coefficients[at]);
            float im = TemplateGroup.lower(group.coefficients[at]);
            float dataRe = TemplateGroup.upper(block[bin]);
            float dataIm = TemplateGroup.lower(block[bin]);
            sumRe += re * dataRe - im * dataIm;
            sumIm += re * dataIm + im * dataRe;
          }
        }
        tiled[place[bin]] = sumRe;
        tiled[place[bin] + Tiles.BANDS] = sumIm;
      }
    }
  }

  /** No template reaches back more than {@code reach} seconds. */
  PastStrides(double lowHertz, int reach) {
    this.lowHertz = lowHertz;
    this.reach = reach;
  }

  @Override
  public void take(Grid grid, boolean again, Supplier<double[]> spectrum, double scale) {
    if (!blocks.containsKey(grid)) {
      return;
    }
    double[] exact = spectrum.get();
    // A long gap comes all at once, and must take no memory.
    int[] values =
        Arrays.stream(exact).allMatch(value -> value == 0) ? NOTHING : new int[exact.length / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          TemplateGroup.packed((float) (exact[2 * i] * scale), (float) (exact[2 * i + 1] * scale));
    }
    Recent<Block> all = of(grid);
    if (again) {
      Optional.ofNullable(all.get(all.last())).ifPresent(block -> block.values = values);
    } else {
      all.add(new Block(values));
    }
  }

  /** Records the stride that a ring has just completed. */
  void add(long firstSample, boolean hasData, BlockRing ring) {
    strides.put(
        firstSample,
        new Stride(
            this,
            of(Grid.WEAK).last(),
            hasData,
            newestBlock(Grid.DOMINANT),
            newestBlock(Grid.WEAK),
            ring.mask(),
            ring.noiseLevel(),
            ring.surroundings()));
  }

  /** Null if it has been forgotten, is yet to come, or lies deep in a gap. */
  @Nullable Stride at(long firstSample) {
    return strides.get(firstSample);
  }

  /**
   * Drops the strides that start before a sample, but for the newest two, and what only they need.
   */
  void forget(long sample) {
    if (strides.isEmpty()) {
      return;
    }
    strides.headMap(Math.min(sample, strides.lastKey() - StrainSegment.SAMPLE_RATE)).clear();
    Stride oldest = strides.firstEntry().getValue();
    oldest.mask.keep(reach);
    for (; trimmed < oldest.count; trimmed++) {
      for (int age = FIRST_TRIM; age < reach; age *= 2) {
        trim(trimmed - age, SKIRT + MARGIN * lowHertz * Math.pow((double) reach / age, 3.0 / 8));
      }
    }
    blocks.forEach((grid, all) -> all.dropBefore(newest(grid, oldest.count - reach - 1)));
  }

  /** Cuts the blocks that came with a stride off at a frequency. */
  private void trim(long count, double hertz) {
    blocks.forEach(
        (grid, all) -> {
          int length = (int) (hertz / grid.binHertz());
          for (long index = newest(grid, count - 1) + 1; index <= newest(grid, count); index++) {
            Block block = all.get(index);
            if (block != null && block.values.length > length) {
              block.values = Arrays.copyOf(block.values, length);
            }
          }
        });
  }

  /** The index of the newest block of a stride. */
  private static long newest(Grid grid, long count) {
    return (count + 1) * (2 / grid.scale) - 1;
  }

  private int[] newestBlock(Grid grid) {
    return Objects.requireNonNull(of(grid).get(of(grid).last())).values;
  }

  private Recent<Block> of(Grid grid) {
    return Objects.requireNonNull(blocks.get(grid));
  }
}
