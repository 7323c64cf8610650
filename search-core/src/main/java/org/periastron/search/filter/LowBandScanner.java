package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.kernel.LowBand;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Bands;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Grid;
import org.periastron.search.template.TemplateGroup;
import org.periastron.search.trigger.SnrSeries;
import org.periastron.waveform.signal.Fourier;

/**
 * Makes the {@link SnrSeries} of one template's {@link LowBand} over many past strides. Not
 * thread-safe.
 */
final class LowBandScanner {
  /** The points of a stride's circular correlation. The first half is the stride. */
  private static final int POINTS = 2 * SnrSeries.RATE;

  private static final int CELLS = SnrSeries.RATE / SnrSeries.CELL;

  private final ReferenceSpectra spectra;
  private final Variances variances;
  private final LowBand band;
  private final double[] work = new double[2 * POINTS];

  /**
   * The bins of one partition that lie in the low band, conjugated: real and imaginary parts in
   * turn.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Run(int firstBin, float[] values) {}

  LowBandScanner(ReferenceSpectra spectra, SearchSettings settings) {
    this.spectra = spectra;
    variances = new Variances(settings, spectra);
    band = LowBand.from(settings.lowFrequency());
  }

  /**
   * Scans the strides that start from the sample {@code first} to {@code last}, and one cell more.
   */
  SnrSeries scan(
      CompressedTemplate template, @Nullable StrainHistory history, long first, long last) {
    int strides = (int) ((last - first) / StrainSegment.SAMPLE_RATE) + 1;
    int cells = strides * CELLS + 1;
    float[] real = new float[cells * SnrSeries.CELL];
    float[] imaginary = new float[real.length];
    float[] sensitivity = new float[cells];
    boolean[] live = new boolean[cells];
    CompressedTemplate dominant =
        new CompressedTemplate(
            template.template(), List.of(template.dominant()), List.of(), template.merges());
    Run[] runs = runs(template.dominant().reference().partitions);
    Part part = new Part(0, 1, 0);
    for (int s = 0; s < strides && history != null; s++) {
      PastStrides.Stride stride = history.stride(first + (long) s * StrainSegment.SAMPLE_RATE);
      if (stride == null) {
        continue;
      }
      spectra.continueWith(stride);
      correlate(runs, stride.blocks(Grid.DOMINANT, runs.length));
      boolean steady = spectra.weights(template.dominant()).touchedCount == 0;
      double drift = stride.surroundings().variance(template);
      for (int cell = 0; cell < (s == strides - 1 ? CELLS + 1 : CELLS); cell++) {
        Part here = steady && cell > 0 ? part : measure(dominant, (cell + 0.5) / CELLS);
        live[s * CELLS + cell] = stride.hasData();
        if (here.variance > 0) {
          part = here;
          sensitivity[s * CELLS + cell] =
              (float) (Math.sqrt(part.variance / drift) / stride.noiseLevel());
          double scale = 1 / Math.sqrt(part.variance * drift);
          for (int n = cell * SnrSeries.CELL; n < (cell + 1) * SnrSeries.CELL; n++) {
            real[s * SnrSeries.RATE + n] = (float) (scale * work[2 * n]);
            imaginary[s * SnrSeries.RATE + n] = (float) (scale * work[2 * n + 1]);
          }
        }
        steady &= here.variance > 0;
      }
    }
    return new SnrSeries(
        GpsTime.ofSample(first),
        real,
        imaginary,
        sensitivity,
        live,
        part.share / template.power(),
        part.meanHertz);
  }

  /**
   * The low band's σ², which is 0 if too little is on data; its share of the harmonic's; and its
   * mean frequency.
   */
  private record Part(double variance, double share, double meanHertz) {}

  private Part measure(CompressedTemplate dominant, double seconds) {
    variances.measure(dominant, seconds);
    double low = 0;
    double moment = 0;
    for (int b = 0; b < band.stopBand(); b++) {
      low += variances.byBand(0)[b];
      moment += variances.byBand(0)[b] * Bands.centre(b);
    }
    double whole = variances.total(0);
    return variances.isEnough(dominant.dominant(), whole)
        ? new Part(low, low / whole, moment / low)
        : new Part(0, 1, 0);
  }

  /** Leaves the stride's correlation in the work array. */
  private void correlate(Run[] runs, int[][] blocks) {
    Arrays.fill(work, 0);
    for (int p = 0; p < runs.length; p++) {
      float[] values = runs[p].values;
      int[] block = blocks[p];
      int stop = Math.min(runs[p].firstBin + values.length / 2, block.length);
      for (int bin = runs[p].firstBin, i = 0; bin < stop; bin++, i += 2) {
        float re = TemplateGroup.upper(block[bin]);
        float im = TemplateGroup.lower(block[bin]);
        work[2 * bin] += values[i] * re - values[i + 1] * im;
        work[2 * bin + 1] += values[i] * im + values[i + 1] * re;
      }
    }
    Fourier.plan(POINTS).complexInverse(work, false);
  }

  /** The group's coefficients by partition, which is the order that the blocks are stored in. */
  private Run[] runs(TemplateGroup group) {
    int stopBin = Math.min(band.stopBin(), group.stopBin());
    int[] first = new int[group.partitions];
    int[] stop = new int[group.partitions];
    for (int bin = 0; bin < stopBin; bin++) {
      for (int p = group.firstPartition[bin];
          p < group.firstPartition[bin] + group.partitionCount[bin];
          p++) {
        first[p] = stop[p] == 0 ? bin : first[p];
        stop[p] = bin + 1;
      }
    }
    Run[] runs = new Run[group.partitions];
    Arrays.setAll(runs, p -> new Run(first[p], new float[2 * (stop[p] - first[p])]));
    for (int bin = 0, at = 0; bin < stopBin; bin++) {
      for (int p = group.firstPartition[bin];
          p < group.firstPartition[bin] + group.partitionCount[bin];
          p++, at++) {
        runs[p].values[2 * (bin - first[p])] = TemplateGroup.upper(group.coefficients[at]);
        runs[p].values[2 * (bin - first[p]) + 1] = TemplateGroup.lower(group.coefficients[at]);
      }
    }
    return runs;
  }
}
