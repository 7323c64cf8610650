package org.periastron.waveform.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Supported;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.signal.Phasor;
import org.periastron.waveform.signal.Quintic;
import org.periastron.waveform.source.Line;

/**
 * The spectrum of one line: a slowly changing complex amplitude, in strain per hertz, times exp(i
 * phase). Both are tabulated at equal steps of ln f, so a harmonic is small however long it lasts.
 * Frequencies given to its methods must lie in its range.
 */
@Supported
public final class Harmonic {
  private final Line line;
  private final Node[] nodes;
  private final double nodesPerEfold;
  private final double logLowest;
  private final double[][] quintics;

  /** For each node, the real and imaginary parts of plus, then of cross. */
  private final double[] amplitudes;

  private final @Nullable DoubleUnaryOperator window;

  /** When the binary merges; infinite for an inspiral alone. */
  private final double merger;

  /**
   * The last node that is a point of the track: the first at or after the merger, if there is one.
   */
  private final int trackEnd;

  /** The spectrum at one frequency, with when and how fast the line passes it. */
  public record Node(
      double frequency, double time, double chirpRate, double phase, Polarisations amplitude) {}

  Harmonic(Line line, List<Node> nodes, double merger, @Nullable DoubleUnaryOperator window) {
    this.merger = merger;
    int end = 0;
    while (end < nodes.size() - 1 && nodes.get(end).time < merger) {
      end++;
    }
    trackEnd = end;
    this.line = line;
    this.window = window;
    this.nodes = nodes.toArray(Node[]::new);
    amplitudes = new double[4 * nodes.size()];
    for (int i = 0; i < nodes.size(); i++) {
      Polarisations h = nodes.get(i).amplitude;
      amplitudes[4 * i] = h.plus().getReal();
      amplitudes[4 * i + 1] = h.plus().getImaginary();
      amplitudes[4 * i + 2] = h.cross().getReal();
      amplitudes[4 * i + 3] = h.cross().getImaginary();
    }
    logLowest = Math.log(lowestFrequency());
    nodesPerEfold = (nodes.size() - 1) / Math.log(highestFrequency() / lowestFrequency());
    quintics = new double[nodes.size() - 1][];
    Arrays.setAll(quintics, i -> quintic(nodes.get(i), nodes.get(i + 1)));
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

  /** The slow factor. */
  public Polarisations amplitude(double frequency) {
    double position = position(frequency);
    Polarisations amplitude =
        new Polarisations(
            new Complex(part(0, position), part(1, position)),
            new Complex(part(2, position), part(3, position)));
    return window == null ? amplitude : amplitude.times(window.applyAsDouble(time(frequency)));
  }

  /**
   * Writes h+ times weight × exp(i turn) into an array, real part first. It is {@link #at} for
   * inner loops, and allocates nothing.
   */
  public void putPlus(double frequency, double weight, double turn, double[] into, int index) {
    double position = position(frequency);
    double size = window == null ? weight : weight * window.applyAsDouble(time(frequency));
    Phasor.put(
        size * part(0, position),
        size * part(1, position),
        phase(frequency, interval(position)) + turn,
        into,
        index);
  }

  /** The fast phase. */
  public double phase(double frequency) {
    return phase(frequency, interval(position(frequency)));
  }

  /** One part of the amplitude, by a cubic through the four nearest nodes. */
  private double part(int which, double position) {
    int first = Math.max(0, Math.min(nodes.length - 4, (int) position - 1));
    double x = position - first;
    int at = 4 * first + which;
    return (x - 1) * (x - 2) * (x * amplitudes[at + 12] - (x - 3) * amplitudes[at]) * (1.0 / 6)
        + x * (x - 3) * ((x - 2) * amplitudes[at + 4] - (x - 1) * amplitudes[at + 8]) * 0.5;
  }

  private double phase(double frequency, int interval) {
    double[] c = quintics[interval];
    double x = frequency - nodes[interval].frequency;
    return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * c[5]))));
  }

  /**
   * The phase between two nodes, in powers of the frequency above the first. Its slope is -2π t and
   * its curvature -2π / (dF/dt), and both are known at the nodes.
   */
  private static double[] quintic(Node a, Node b) {
    double h = b.frequency - a.frequency;
    double[] c =
        Quintic.through(
            a.phase,
            -2 * Math.PI * h * a.time,
            -2 * Math.PI * h * h / a.chirpRate,
            b.phase,
            -2 * Math.PI * h * b.time,
            -2 * Math.PI * h * h / b.chirpRate);
    double power = 1;
    for (int i = 1; i < c.length; i++) {
      power *= h;
      c[i] /= power;
    }
    return c;
  }

  /**
   * When the line passes a frequency, in seconds from the model's time zero. A merger and ringdown
   * have no such order, so all their frequencies are dated at the merger.
   */
  public double time(double frequency) {
    int i = interval(position(frequency));
    if (i >= trackEnd) {
      return merger;
    }
    Node a = nodes[i];
    Node b = nodes[i + 1];
    double h = b.frequency - a.frequency;
    double x = (frequency - a.frequency) / h;
    double rise = b.time - a.time;
    double bend = (1 - x) * (h / a.chirpRate - rise) - x * (h / b.chirpRate - rise);
    return Math.min(merger, a.time + x * (rise + (1 - x) * bend));
  }

  /** The inverse of {@link #time}, to about one part in 10⁴; held at the ends of the range. */
  public double frequencyAt(double time) {
    if (time >= merger || trackEnd == 0) {
      return time >= merger ? highestFrequency() : lowestFrequency();
    }
    int low = 0;
    int high = trackEnd;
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

  /**
   * How fast the line is rising near a frequency, in hertz a second, to a few per cent. From the
   * merger on, it is a cycle's worth: the square of the frequency there.
   */
  public double chirpRate(double frequency) {
    int i = interval(position(frequency));
    double rate = (nodes[i].chirpRate + nodes[i + 1].chirpRate) / 2;
    double most = Math.pow(nodes[trackEnd].frequency, 2);
    return Double.isInfinite(merger) || (i < trackEnd && rate > 0 && rate < most) ? rate : most;
  }

  /** The harmonic times a slow function of time. */
  Harmonic times(DoubleUnaryOperator factor) {
    DoubleUnaryOperator earlier = window;
    return new Harmonic(
        line,
        Arrays.asList(nodes),
        merger,
        earlier == null ? factor : t -> earlier.applyAsDouble(t) * factor.applyAsDouble(t));
  }

  private double position(double frequency) {
    return (Math.log(frequency) - logLowest) * nodesPerEfold;
  }

  private int interval(double position) {
    return Math.max(0, Math.min(nodes.length - 2, (int) position));
  }
}
