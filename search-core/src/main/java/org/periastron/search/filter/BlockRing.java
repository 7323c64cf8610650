package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.BlockColumns;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.Span;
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
final class BlockRing {
  /** Gives the correlation of unit white noise with a unit template a mean square of 2. */
  private static final double SCALE = Math.sqrt(2.0 / SAMPLE_RATE);

  private final SearchSettings settings;
  private final Map<Grid, BlockColumns> columns = new EnumMap<>(Grid.class);

  /** The wide grid's blocks are 2 s apart, so odd and even seconds have their own columns. */
  private BlockColumns resting;

  private final ValidDataMask mask;
  private final double[] whitened = new double[2 * SAMPLE_RATE];
  private final double[] corrected = new double[(2 * Grid.WIDE.scale + 1) * SAMPLE_RATE];
  private @Nullable PsdCorrection previous;
  private double noiseLevel = 1;

  BlockRing(SearchSettings settings, List<TemplateGroup> groups, int seconds) {
    this.settings = settings;
    for (Grid grid : Grid.values()) {
      columns.put(grid, new BlockColumns(grid, groups));
    }
    resting = new BlockColumns(Grid.WIDE, groups);
    mask = new ValidDataMask(seconds, settings);
  }

  BlockColumns columns(Grid grid) {
    return Objects.requireNonNull(columns.get(grid));
  }

  ValidDataMask mask() {
    return mask;
  }

  /** The amplitude of the latest noise, over that of the reference noise. */
  double noiseLevel() {
    return noiseLevel;
  }

  /** Adds one second: the segment's samples, or nothing if it has no spectrum. */
  void push(StrainSegment second, Optional<AmplitudeSpectrum> spectrum) {
    PsdCorrection own = spectrum.flatMap(this::correction).orElse(null);
    BitSet unusable = Span.bits(second.invalid());
    unusable.or(Span.bits(second.gated()));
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
    mask.push(unusable, applied == null ? null : applied.bandWeights());
    if (settings.isLowLatency()) {
      for (Grid grid : Grid.values()) {
        transform(grid, SAMPLE_RATE, columns(grid)::replaceNewest);
      }
    }

    addBlock(Grid.DOMINANT, SAMPLE_RATE / 2);
    addBlock(Grid.DOMINANT, 0);
    addBlock(Grid.WEAK, 0);
    resting = Objects.requireNonNull(columns.put(Grid.WIDE, resting));
    addBlock(Grid.WIDE, 0);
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

  private void addBlock(Grid grid, int before) {
    transform(grid, before, columns(grid)::push);
  }

  /** Passes on the spectrum and scale of the block that ends {@code before} samples ago. */
  private void transform(Grid grid, int before, ObjDoubleConsumer<double[]> into) {
    if (!columns(grid).isEmpty()) {
      int stop = corrected.length - before;
      double[] work = Arrays.copyOfRange(corrected, stop - 2 * grid.bins(), stop);
      Fourier.plan(work.length).realForward(work);
      into.accept(work, SCALE * grid.binHertz());
    }
  }
}
