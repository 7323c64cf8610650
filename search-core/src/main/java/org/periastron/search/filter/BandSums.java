package org.periastron.search.filter;

import org.periastron.search.template.Bands;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.Partitioning;

/** A correlation at one instant, split among the {@link Bands}. */
final class BandSums {
  final double[] real = new double[Bands.COUNT];
  final double[] imaginary = new double[Bands.COUNT];

  double totalReal;
  double totalImaginary;
  private int stopBin;

  private final float[] spectrum = new float[2 * Partitioning.BINS];

  /**
   * That of one harmonic, for the template ending at a position in the current stride, in samples.
   */
  void measure(CompressedHarmonic harmonic, BlockColumns data, double position) {
    stopBin = harmonic.partitions().stopBin();
    data.sumProducts(harmonic.partitions(), harmonic.lane(), spectrum);

    moveTo(position);
  }

  /** The same harmonic and data at another position. */
  void moveTo(double position) {
    double turn = 2 * Math.PI * position / Partitioning.BINS;
    double stepCos = Math.cos(turn);
    double stepSin = Math.sin(turn);
    double cos = 1;
    double sin = 0;
    totalReal = 0;
    totalImaginary = 0;
    for (int band = 0, bin = 0; band < Bands.COUNT; band++) {
      double re = 0;
      double im = 0;
      for (int stop = Math.min(stopBin, Bands.firstBin(band + 1)); bin < stop; bin++) {
        re += spectrum[2 * bin] * cos - spectrum[2 * bin + 1] * sin;
        im += spectrum[2 * bin] * sin + spectrum[2 * bin + 1] * cos;
        double next = cos * stepCos - sin * stepSin;
        sin = cos * stepSin + sin * stepCos;
        cos = next;
      }
      real[band] = re;
      imaginary[band] = im;
      totalReal += re;
      totalImaginary += im;
    }
  }

  /** Adds another, turned by a step of the {@link MeanAnomalyGrid}. */
  void add(BandSums other, int turn) {
    double cos = MeanAnomalyGrid.cos(turn);
    double sin = MeanAnomalyGrid.sin(turn);
    for (int band = 0; band < Bands.COUNT; band++) {
      real[band] += other.real[band] * cos - other.imaginary[band] * sin;
      imaginary[band] += other.real[band] * sin + other.imaginary[band] * cos;
    }
    totalReal += other.totalReal * cos - other.totalImaginary * sin;
    totalImaginary += other.totalReal * sin + other.totalImaginary * cos;
  }
}
