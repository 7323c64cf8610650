package org.periastron.search.template;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jtransforms.fft.DoubleFFT_1D;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * Splits a harmonic into the partitions of a {@link Grid}, without ever making its whole time
 * series. The method is ours; like MBTA (Adams et al. 2016) and LLOID (Cannon et al. 2012), it
 * gains from the narrow band that a chirp has at any one time.
 *
 * <p>A run of neighbouring partitions holds only a narrow band. That band alone is taken from the
 * analytic spectrum, shifted to zero frequency and transformed to a time series at a low rate,
 * where the partitions are windowed and transformed back. Runs are short near the end, where the
 * band is wide, and long at early times.
 */
public final class Partitioner {
  /**
   * Bins with less power than this, of a total near 2, are dropped before {@link #floor} is found.
   */
  private static final double NOTHING = 1e-10;

  private static final int LONGEST_RUN = 48;

  /** A run's band is flat for this many Fresnel widths beyond the track, and fades over as many. */
  private static final double MARGIN = 2;

  /** Room either side of the band, in hertz, for the spread that a window adds. */
  private static final int SKIRT = 10;

  /** Seconds left empty so that the circular time series does not ring into itself. */
  private static final double GUARD = 0.5;

  private final Map<Integer, double[]> windows = new HashMap<>();

  /** Work arrays, by length. New arrays would miss the cache, and cost more than the FFTs. */
  private final Map<Integer, double[]> seriesBuffers = new HashMap<>();

  private final Map<Integer, double[]> partitionBuffers = new HashMap<>();

  /**
   * The partitions of {@code scale} × h(f) / (reference ASD), the latest in time first.
   *
   * @param dropped the share of its power that may be left out
   */
  Partition[] partition(Chirp chirp, Grid grid, double scale, double dropped) {
    double seconds = Partitioning.LEAD + chirp.timing().duration();
    Partition[] partitions = new Partition[(int) Math.ceil(seconds / grid.hop())];
    for (int first = 0, length = 2;
        first < partitions.length;
        first += length, length = Math.min(2 * length, LONGEST_RUN)) {
      partitionRun(
          chirp, grid, scale, partitions, first, Math.min(partitions.length, first + length));
    }
    float floor = floor(partitions, dropped);
    return Arrays.stream(partitions)
        .map(partition -> partition.trimmed(floor))
        .toArray(Partition[]::new);
  }

  private void partitionRun(
      Chirp chirp, Grid grid, double scale, Partition[] partitions, int first, int stop) {
    TemplateTrack track = chirp.timing();
    double earliest = grid.windowStart(stop - 1);
    double latest = first == 0 ? Grid.AFTER_THE_END : grid.windowStart(first) + grid.scale;
    double bottom = chirp.frequencyAt(earliest);
    double top = chirp.frequencyAt(latest);
    double rise = MARGIN * track.fresnelWidth(bottom);
    double fall = Math.max(2, MARGIN * track.fresnelWidth(top));
    double low = Math.max(track.lowestFrequency(), bottom - 2 * rise);
    double high = Math.min(chirp.highestFrequency(), top + 2 * fall);

    double begins = track.time(low) - (low == track.lowestFrequency() ? Partitioning.LEAD : 0);
    int seconds =
        Fourier.powerOfTwoAtLeast(
            GUARD + Math.max(Math.max(latest, track.time(high)) - earliest, latest - begins));
    // A shift by a multiple of 4 Hz makes a whole number of cycles by the start of any partition.
    int shift = Math.max(0, (int) (low - SKIRT) / 4 * 4);
    int rate = Fourier.powerOfTwoAtLeast(high + SKIRT - shift);

    double spacing = 1.0 / seconds;
    double[] series = seriesBuffers.computeIfAbsent(2 * seconds * rate, double[]::new);
    Arrays.fill(series, 0);
    for (int k = (int) Math.ceil((low - shift) * seconds),
            end = (int) Math.ceil((high - shift) * seconds);
        k < end;
        k++) {
      double f = shift + k * spacing;
      double fade =
          f > bottom && f < top
              ? 1
              : Windows.ramp(2 + (f - bottom) / rise) * Windows.ramp(2 + (top - f) / fall);
      chirp.put(
          f, fade * scale * spacing / Partitioning.REFERENCE_NOISE.amplitude(f), series, 2 * k);
    }
    Fourier.plan(seconds * rate).complexInverse(series, false);
    double[] hann = windows.computeIfAbsent(grid.scale * rate, Windows::hann);
    DoubleFFT_1D fft = Fourier.plan(2 * hann.length);
    double[] padded = partitionBuffers.computeIfAbsent(4 * hann.length, double[]::new);
    for (int p = first; p < stop; p++) {
      window(series, hann, grid, p, track.isCut(), padded);
      fft.complexForward(padded);
      partitions[p] = worthKeeping(padded, (int) (shift / grid.binHertz()), grid.bins());
    }
  }

  private static void window(
      double[] series, double[] hann, Grid grid, int partition, boolean cut, double[] padded) {
    int rate = hann.length / grid.scale;
    int start = (int) (grid.windowStart(partition) * rate);
    int offset = start - (int) (grid.blockStart(partition) * rate);
    int length = partition == 0 ? (int) (Grid.AFTER_THE_END * rate) - start : hann.length;
    double step = 1.0 / rate;
    Arrays.fill(padded, 0);
    for (int n = 0; n < length; n++) {
      // The last partition has no successor to hand over to, so its window stays up.
      double weight = (partition == 0 && n > hann.length / 2 ? 1 : hann[n]) * step;
      if (cut && partition == 0) {
        weight *= Windows.ramp(0.5 - (start + n) * step / (2 * Grid.AFTER_THE_END));
      }
      int index = (2 * (start + n)) & (series.length - 1);
      padded[2 * (offset + n)] = weight * series[index];
      padded[2 * (offset + n) + 1] = weight * series[index + 1];
    }
  }

  private static Partition worthKeeping(double[] spectrum, int firstBin, int bins) {
    int from = 0;
    int to = Math.min(spectrum.length, 2 * (bins - firstBin));
    while (from < to
        && spectrum[from] * spectrum[from] + spectrum[from + 1] * spectrum[from + 1] < NOTHING) {
      from += 2;
    }
    while (to > from
        && spectrum[to - 2] * spectrum[to - 2] + spectrum[to - 1] * spectrum[to - 1] < NOTHING) {
      to -= 2;
    }
    float[] values = new float[to - from];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) spectrum[from + i];
    }
    return new Partition(firstBin + from / 2, values);
  }

  /**
   * The highest floor such that the bins below it hold at most the share {@code dropped} of power.
   */
  private static float floor(Partition[] partitions, double dropped) {
    // The top bits of a positive float are a logarithmic scale, here in quarter octaves.
    int shift = 21;
    double[] histogram = new double[1 << (31 - shift)];
    for (Partition partition : partitions) {
      for (int i = 0; i < partition.bins(); i++) {
        float power = partition.power(i);
        histogram[Float.floatToRawIntBits(power) >>> shift] += power;
      }
    }
    double allowance = dropped * Arrays.stream(histogram).sum();
    int level = 0;
    while (histogram[level] <= allowance) {
      allowance -= histogram[level++];
    }
    return Float.intBitsToFloat(level << shift);
  }
}
