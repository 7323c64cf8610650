package org.periastron.waveform.spectrum;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.source.Line;

/**
 * The spectrum of one line: a slowly changing complex amplitude, in strain per hertz, times exp(i
 * phase). Both are tabulated at equal steps of ln f, so a harmonic is small however long it lasts.
 * Frequencies given to its methods must lie in its range.
 */
public final class Harmonic {
  private final Line line;
  private final Node[] nodes;
  private final double step;

  record Node(
      double frequency, double time, double chirpRate, double phase, Polarisations amplitude) {}

  Harmonic(Line line, List<Node> nodes) {
    this.line = line;
    this.nodes = nodes.toArray(Node[]::new);
    step = Math.log(highestFrequency() / lowestFrequency()) / (nodes.size() - 1);
  }

  public Line line() {
    return line;
  }

  public double lowestFrequency() {
    return nodes[0].frequency;
  }

  public double highestFrequency() {
    return nodes[nodes.length - 1].frequency;
  }

  /** The spectrum, which is zero outside the range. */
  public Polarisations at(double frequency) {
    if (!(frequency >= lowestFrequency() && frequency <= highestFrequency())) {
      return Polarisations.ZERO;
    }
    return amplitude(frequency).times(ComplexUtils.polar2Complex(1, phase(frequency)));
  }

  /** The slow factor, by a cubic through the four nearest nodes. */
  public Polarisations amplitude(double frequency) {
    double position = position(frequency);
    int first = Math.max(0, Math.min(nodes.length - 4, (int) position - 1));
    double x = position - first;
    double[] weights = {
      -(x - 1) * (x - 2) * (x - 3) / 6,
      x * (x - 2) * (x - 3) / 2,
      -x * (x - 1) * (x - 3) / 2,
      x * (x - 1) * (x - 2) / 6
    };
    double plusRe = 0;
    double plusIm = 0;
    double crossRe = 0;
    double crossIm = 0;
    for (int i = 0; i < 4; i++) {
      Polarisations node = nodes[first + i].amplitude;
      plusRe += weights[i] * node.plus().getReal();
      plusIm += weights[i] * node.plus().getImaginary();
      crossRe += weights[i] * node.cross().getReal();
      crossIm += weights[i] * node.cross().getImaginary();
    }
    return new Polarisations(new Complex(plusRe, plusIm), new Complex(crossRe, crossIm));
  }

  /**
   * The fast phase. Its slope is -2π t and its curvature -2π / (dF/dt), both known at the nodes, so
   * it is interpolated by a quintic.
   */
  public double phase(double frequency) {
    int i = interval(frequency);
    Node a = nodes[i];
    Node b = nodes[i + 1];
    double h = b.frequency - a.frequency;
    double x = (frequency - a.frequency) / h;
    double slope = -2 * Math.PI * h * a.time;
    double curvature = -2 * Math.PI * h * h / a.chirpRate;
    // What the parabola from the first node misses at the second, in value, slope and curvature.
    double d0 = b.phase - a.phase - slope - curvature / 2;
    double d1 = -2 * Math.PI * h * b.time - slope - curvature;
    double d2 = -2 * Math.PI * h * h / b.chirpRate - curvature;
    double rest =
        10 * d0 - 4 * d1 + d2 / 2 + x * (-15 * d0 + 7 * d1 - d2 + x * (6 * d0 - 3 * d1 + d2 / 2));
    return a.phase + x * (slope + x * (curvature / 2 + x * rest));
  }

  /** When the line passes a frequency, in seconds from the reference point. */
  public double time(double frequency) {
    int i = interval(frequency);
    Node a = nodes[i];
    Node b = nodes[i + 1];
    double h = b.frequency - a.frequency;
    double x = (frequency - a.frequency) / h;
    double rise = b.time - a.time;
    double bend = (1 - x) * (h / a.chirpRate - rise) - x * (h / b.chirpRate - rise);
    return a.time + x * (rise + (1 - x) * bend);
  }

  /** The inverse of {@link #time}, to about one part in 10⁴; held at the ends of the range. */
  public double frequencyAt(double time) {
    int low = 0;
    int high = nodes.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (nodes[middle].time <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double x = (time - nodes[low].time) / (nodes[high].time - nodes[low].time);
    return nodes[low].frequency
        + Math.max(0, Math.min(1, x)) * (nodes[high].frequency - nodes[low].frequency);
  }

  /** How fast the line is rising near a frequency, in hertz a second, to a few per cent. */
  public double chirpRate(double frequency) {
    int i = interval(frequency);
    return (nodes[i].chirpRate + nodes[i + 1].chirpRate) / 2;
  }

  private double position(double frequency) {
    return Math.log(frequency / lowestFrequency()) / step;
  }

  private int interval(double frequency) {
    return Math.max(0, Math.min(nodes.length - 2, (int) position(frequency)));
  }
}
