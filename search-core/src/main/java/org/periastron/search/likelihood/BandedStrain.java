package org.periastron.search.likelihood;

import java.util.function.IntFunction;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Phasor;

/**
 * One detector's strain in the bands of one harmonic. With f_b a band's centre, and the shape s =
 * (f / f_b)^(-7/6) that any inspiral has across it,
 *
 * <pre>Y(τ) = 4 ∫ d s exp(2πi (f - f_b) τ) / S df        P = 4 ∫ s² / S df</pre>
 */
final class BandedStrain {
  /**
   * Y is tabulated at least this many times as finely as its band needs. A cubic is then good to
   * 1e-3.
   */
  private static final int OVERSAMPLING = 6;

  /** The usual template is about this much quicker than the slowest. */
  private static final double USUAL_LEAD = 0.55;

  /** P, by band. */
  final double[] powers;

  private final BandGrid grid;

  /**
   * By band, Y at equal steps of τ from {@code starts}: a real part, and then an imaginary part.
   */
  private final float[][] tables;

  private final double[] starts;
  private final double[] rates;

  /**
   * Tabulates each band.
   *
   * @param transforms gives {@link EventStrain#transform} for a number of seconds
   * @param window a signal ends within this many seconds of the event's rough time
   */
  BandedStrain(EventStrain strain, IntFunction<double[]> transforms, BandGrid grid, double window) {
    this.grid = grid;
    powers = new double[grid.count()];
    tables = new float[grid.count()][];
    starts = new double[grid.count()];
    rates = new double[grid.count()];
    for (int band = 0; band < grid.count(); band++) {
      tabulate(band, strain, transforms.apply(grid.seconds[band]), window);
    }
  }

  /**
   * Adds a harmonic's terms of (d | h) to the sums of their rows, for a signal that ends at a time.
   * The sums alternate real and imaginary parts.
   */
  void addTerms(BandedHarmonic harmonic, double time, double[] rows) {
    double[] term = new double[2];
    for (int band = harmonic.from; band < harmonic.to; band++) {
      float[] Y = tables[band];
      double position = (harmonic.times[band] + time - starts[band]) * rates[band];
      int at = 2 * (int) position;
      if (position >= 1 && at + 5 < Y.length) {
        // Lagrange's cubic through the four nearest entries.
        double x = position - (int) position;
        double outer = x * (x - 1) * (1.0 / 6);
        double inner = (x + 1) * (x - 2) * 0.5;
        double a = outer * (2 - x);
        double b = inner * (x - 1);
        double c = -inner * x;
        double d = outer * (x + 1);
        double size = harmonic.sizes[band];
        Phasor.put(
            size * (a * Y[at - 2] + b * Y[at] + c * Y[at + 2] + d * Y[at + 4]),
            size * (a * Y[at - 1] + b * Y[at + 1] + c * Y[at + 3] + d * Y[at + 5]),
            2 * Math.PI * grid.centre(band) * time - harmonic.phases[band],
            term,
            0);
        rows[2 * grid.rows[band]] += term[0];
        rows[2 * grid.rows[band] + 1] += term[1];
      }
    }
  }

  private void tabulate(int band, EventStrain strain, double[] transform, double window) {
    int seconds = grid.seconds[band];
    int middle = (int) Math.round(grid.centre(band) * seconds);
    int half = (int) Math.round(grid.width(band) * seconds / 2);
    int size = Fourier.powerOfTwoAtLeast(2 * half * OVERSAMPLING);
    double origin = strain.end() - seconds;
    AmplitudeSpectrum spectrum = strain.spectrumAt(-USUAL_LEAD * grid.earliest[band]);
    double[] series = new double[2 * size];
    for (int k = -half; k <= half; k++) {
      int bin = middle + k;
      double f = (double) bin / seconds;
      double shape = Math.pow(f / grid.centre(band), -7.0 / 6) * spectrum.response(f);
      // A bin on an edge is shared with the next band.
      double weight = (Math.abs(k) == half ? 2.0 : 4.0) / seconds * shape;
      powers[band] += weight * shape;
      Phasor.put(
          weight * transform[2 * bin],
          weight * transform[2 * bin + 1],
          -spectrum.phase(f) - 2 * Math.PI * grid.centre(band) * origin,
          series,
          2 * Math.floorMod(k, size));
    }
    Fourier.plan(size).complexInverse(series, false);
    rates[band] = (double) size / seconds;
    int first = (int) Math.max(0, (-grid.earliest[band] - 1 - window - origin) * rates[band]) - 1;
    int stop = (int) ((window + 0.2 - origin) * rates[band]) + 4;
    starts[band] = origin + first / rates[band];
    tables[band] = new float[2 * (stop - first)];
    for (int i = 0; i < tables[band].length; i++) {
      tables[band][i] = (float) series[Math.floorMod(2 * first + i, 2 * size)];
    }
  }
}
