package org.periastron.search.measurement;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.likelihood.Fit;
import org.periastron.waveform.signal.Fourier;

/**
 * Looks through what a fit leaves of the strain with sine-Gaussian tiles, as a Q scan does
 * (Chatterji et al. 2004).
 */
final class ResidualScan {
  /** The seconds about the event that are scanned. */
  private static final double FROM = -3;

  private static final double TO = 0.2;

  /** A tile's centre frequency over its standard deviation in frequency. */
  private static final double[] QUALITIES = {3, 12};

  private static final double LOW_HERTZ = 24;
  private static final double HIGH_HERTZ = 500;

  record Tile(double snr, double hertz, double seconds) {}

  private ResidualScan() {}

  static Tile loudest(Fit.Trace trace) {
    double[] residual = MathArrays.ebeSubtract(trace.strain(), trace.template());
    int seconds = residual.length / SAMPLE_RATE;
    Fourier.plan(residual.length).realForward(residual);
    Tile loudest = new Tile(0, 0, 0);
    for (double quality : QUALITIES) {
      for (double hertz = LOW_HERTZ; hertz < HIGH_HERTZ; hertz *= 1 + 1.5 / quality) {
        double[] series = new double[residual.length];
        double norm = 0;
        for (int bin = 1;
            bin < Math.min(residual.length / 2.0, hertz * seconds * (1 + 4 / quality));
            bin++) {
          double gain = Math.exp(-Math.pow(quality * ((double) bin / seconds / hertz - 1), 2) / 2);
          series[2 * bin] = gain * residual[2 * bin];
          series[2 * bin + 1] = gain * residual[2 * bin + 1];
          norm += gain * gain * residual.length / 2;
        }
        // Positive frequencies alone make a complex series at half the rate.
        Fourier.plan(series.length / 2).complexInverse(series, false);
        for (int n = (int) ((FROM - trace.start()) * SAMPLE_RATE / 2);
            n < (TO - trace.start()) * SAMPLE_RATE / 2;
            n++) {
          double snr =
              Math.sqrt(
                  (series[2 * n] * series[2 * n] + series[2 * n + 1] * series[2 * n + 1]) / norm);
          loudest =
              snr > loudest.snr
                  ? new Tile(snr, hertz, trace.start() + 2.0 * n / SAMPLE_RATE)
                  : loudest;
        }
      }
    }
    return loudest;
  }
}
