package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.BlockColumns;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Grid;
import org.periastron.search.template.TemplateGroup;
import org.periastron.waveform.signal.Fourier;

/**
 * One detector's recent data in the form that templates meet: through the {@link PsdCorrection},
 * cut into the blocks of each {@link Grid}, and transformed once for the whole bank.
 *
 * <p>When second T has been pushed, the corrected data reaches T + 0.5, and the current stride
 * holds the templates that end from T - 0.75 to T + 0.25.
 *
 * <p>With low latency, the data and the stride are both half a second later. The newest half second
 * is then corrected as if only zeros followed it, which gives the matched filter of the data so
 * far. The blocks that hold that half second are made again a second later, so nothing is lost in
 * the older data that most of a template meets.
 */
final class BlockRing implements StrideData {
  /** Gives the correlation of unit white noise with a unit template a mean square of 2. */
  private static final double SCALE = Math.sqrt(2.0 / SAMPLE_RATE);

  private final SearchSettings settings;
  private final Map<Grid, BlockColumns> columns = new EnumMap<>(Grid.class);

  /** The wide grid's blocks are 2 s apart, so odd and even seconds have their own columns. */
  private BlockColumns resting;

  private final SurroundingsMeter meter;
  private final BlockTap tap;
  private ValidDataMask mask;
  private final double[] whitened = new double[2 * SAMPLE_RATE];
  private final double[] corrected = new double[(2 * Grid.WIDE.scale + 1) * SAMPLE_RATE];
  private @Nullable PsdCorrection previous;
  private double noiseLevel = 1;

  /** Is offered each block. A block that replaces the newest of its grid is {@code again}. */
  interface BlockTap {
    BlockTap NONE = (grid, again, spectrum, scale) -> {};

    void take(Grid grid, boolean again, Supplier<double[]> spectrum, double scale);
  }

  BlockRing(
      SearchSettings settings,
      List<TemplateGroup> groups,
      @Nullable PulseFilter pulses,
      BlockTap tap) {
    this.tap = tap;
    meter = new SurroundingsMeter(pulses);
    this.settings = settings;
    for (Grid grid : Grid.values()) {
      columns.put(grid, new BlockColumns(grid, groups));
    }
    resting = new BlockColumns(Grid.WIDE, groups);
    mask = new ValidDataMask(settings);
  }

  BlockColumns columns(Grid grid) {
    return Objects.requireNonNull(columns.get(grid));
  }

  @Override
  public void sumProducts(TemplateGroup group, int fromBin, int stopBin, float[] tiled) {
    columns(group.grid).sumProducts(group, fromBin, stopBin, tiled);
  }

  @Override
  public Surroundings surroundings() {
    return meter.latest();
  }

  @Override
  public ValidDataMask mask() {
    return mask;
  }

  @Override
  public double noiseLevel() {
    return noiseLevel;
  }

  /** Adds one second: the segment's samples, or nothing if it has no spectrum. */
  void push(StrainSegment second, Optional<AmplitudeSpectrum> spectrum) {
    PsdCorrection own = spectrum.flatMap(this::correction).orElse(null);
    BitSet unusable = second.unusable();
    if (own == null) {
      unusable.set(0, SAMPLE_RATE);
    }
    System.arraycopy(whitened, SAMPLE_RATE, whitened, 0, SAMPLE_RATE);
    for (int i = 0; i < SAMPLE_RATE; i++) {
      whitened[SAMPLE_RATE + i] = unusable.get(i) ? 0 : second.samples()[i];
    }

    PsdCorrection applied = own == null ? previous : own;
    previous = own;
    noiseLevel = own == null ? noiseLevel : own.scale();
    correct(applied);
    mask = mask.next(unusable, applied == null ? null : applied.bandWeights());
    if (settings.isLowLatency()) {
      for (Grid grid : Grid.values()) {
        transform(grid, SAMPLE_RATE, true);
      }
    }

    transform(Grid.DOMINANT, SAMPLE_RATE / 2, false);
    transform(Grid.DOMINANT, 0, false);
    transform(Grid.WEAK, 0, false);
    resting = Objects.requireNonNull(columns.put(Grid.WIDE, resting));
    transform(Grid.WIDE, 0, false);
    meter.push(second, spectrum, this);
  }

  private void correct(@Nullable PsdCorrection with) {
    int provisional = settings.isLowLatency() ? SAMPLE_RATE / 2 : 0;
    int settled = corrected.length - provisional;
    System.arraycopy(corrected, SAMPLE_RATE, corrected, 0, settled - SAMPLE_RATE);
    if (with == null) {
      Arrays.fill(corrected, settled - SAMPLE_RATE, corrected.length, 0);
      return;
    }
    System.arraycopy(with.apply(whitened), 0, corrected, settled - SAMPLE_RATE, SAMPLE_RATE);
    if (provisional > 0) {
      double[] beforeZeros = Arrays.copyOfRange(whitened, SAMPLE_RATE, 3 * SAMPLE_RATE);
      System.arraycopy(with.apply(beforeZeros), 0, corrected, settled, provisional);
    }
  }

  /** Reuses the previous correction if it can: a spectrum often stays the same for many seconds. */
  private Optional<PsdCorrection> correction(AmplitudeSpectrum spectrum) {
    return previous != null && previous.isOf(spectrum)
        ? Optional.of(previous)
        : PsdCorrection.of(spectrum, settings.lowFrequency());
  }

  /** Adds the block that ends {@code before} samples ago or, {@code again}, replaces the newest. */
  private void transform(Grid grid, int before, boolean again) {
    double scale = SCALE * grid.binHertz();
    BlockColumns into = columns(grid);
    if (into.isEmpty()) {
      tap.take(grid, again, () -> spectrum(grid, before), scale);
      return;
    }
    double[] spectrum = spectrum(grid, before);
    if (again) {
      into.replaceNewest(spectrum, scale);
    } else {
      into.push(spectrum, scale);
    }
    tap.take(grid, again, () -> spectrum, scale);
  }

  private double[] spectrum(Grid grid, int before) {
    int stop = corrected.length - before;
    double[] work = Arrays.copyOfRange(corrected, stop - 2 * grid.bins(), stop);
    Fourier.plan(work.length).realForward(work);
    return work;
  }
}
