package org.periastron.search.likelihood;

import java.util.List;
import org.periastron.waveform.signal.Phasor;

/** One detector's (d | h) at equal steps of the time at which the signal ends there. */
@SuppressWarnings("ArrayRecordComponent")
record Series(double start, double step, float[] real, float[] imaginary) {
  /** A series of one harmonic that reaches at least {@code reach} seconds either side of a time. */
  static Series of(
      Antenna antenna, BandedHarmonic harmonic, Delays delays, double centre, double reach) {
    double span = delays.count * delays.step;
    int pieces = (int) Math.ceil(2 * reach / span - 1e-9);
    float[] real = new float[pieces * delays.count];
    float[] imaginary = new float[real.length];
    double firstCentre = centre - (pieces - 1) * span / 2;
    for (int piece = 0; piece < pieces; piece++) {
      delays.spread(
          antenna.rows(harmonic, firstCentre + piece * span),
          real,
          imaginary,
          piece * delays.count);
    }
    return new Series(firstCentre + delays.first(), delays.step, real, imaginary);
  }

  /** The series of a whole template at a mean anomaly, from the series of its harmonics. */
  static Series combined(List<Series> series, List<BandedHarmonic> harmonics, double anomaly) {
    Series dominant = series.get(0);
    float[] real = dominant.real.clone();
    float[] imaginary = dominant.imaginary.clone();
    double[] turn = new double[2];
    for (int h = 1; h < series.size(); h++) {
      Phasor.put(1, 0, (2 - harmonics.get(h).j()) * anomaly, turn, 0);
      Delays.add(
          (float) turn[0],
          (float) turn[1],
          series.get(h).real,
          series.get(h).imaginary,
          real,
          imaginary);
    }
    return new Series(dominant.start, dominant.step, real, imaginary);
  }

  int length() {
    return real.length;
  }

  double power(int n) {
    return (double) real[n] * real[n] + (double) imaginary[n] * imaginary[n];
  }

  /**
   * The highest |(d | h)|² between two times, and its time, from a parabola through three values.
   */
  Top top(double from, double to) {
    int first = (int) Math.max(1, Math.min(length() - 2, Math.ceil((from - start) / step)));
    int last = (int) Math.min(length() - 2, Math.floor((to - start) / step));
    int best = first;
    double highest = power(first);
    for (int n = first + 1; n <= last; n++) {
      double power = power(n);
      best = power > highest ? n : best;
      highest = power > highest ? power : highest;
    }
    Top top = Top.of(power(best - 1), highest, power(best + 1));
    return new Top(start + step * (best + top.place()), top.value());
  }

  /** Writes the value at a time, by Lagrange's cubic; it is zero outside the series. */
  void put(double time, double[] into, int index) {
    double position = (time - start) / step;
    int at = (int) position;
    boolean inside = position >= 1 && at + 2 < length();
    into[index] = inside ? cubic(real, at, position - at) : 0;
    into[index + 1] = inside ? cubic(imaginary, at, position - at) : 0;
  }

  private static double cubic(float[] values, int at, double x) {
    return x * (x - 1) * ((2 - x) * values[at - 1] + (x + 1) * values[at + 2]) / 6
        + (x + 1) * (x - 2) * ((x - 1) * values[at] - x * values[at + 1]) / 2;
  }
}
