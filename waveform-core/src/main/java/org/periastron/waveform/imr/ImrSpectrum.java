package org.periastron.waveform.imr;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.Optional;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.signal.Quintic;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.Harmonics;
import org.periastron.waveform.spectrum.LineSpectrum;

/**
 * One line's spectrum. At a node, with F its frequency times M and A the carrier's amplitude,
 *
 * <pre>h = M² / (4 distance) × A N √(Z / growth) × exp(iΨ),     Ψ = m λ + (j - m) l - 2π F T + π/4
 * </pre>
 *
 * <p>Between nodes, Ψ is the quintic with the right slope and curvature. Past the last, the
 * dominant line is the carrier itself, and the others have faded to nothing.
 */
public final class ImrSpectrum implements LineSpectrum {
  private static final int FEWEST_NODES = 4;

  private final ImrEvolution orbit;
  private final Line line;
  private final Polarisations projection;
  private final double[] frequencies;

  /** The size at each node, times F to take most of its slope out. */
  private final double[] sizes;

  /** The dominant line's Ψ + Φ after the last node. */
  private final double lastShift;

  /**
   * A point of the spectrum: its size without the observer's projection, and Ψ with its first two
   * derivatives in F.
   */
  private record Value(double size, double phase, double slope, double curvature) {}

  private ImrSpectrum(ImrEvolution orbit, ImrAmplitudes amplitudes, Line line, int count) {
    this.orbit = orbit;
    this.line = line;
    projection = amplitudes.projection(line).times(orbit.mass * orbit.mass / 4);
    frequencies = new double[count];
    sizes = new double[count];
    for (int i = 0; i < count; i++) {
      ImrNode node = orbit.nodes.get(i);
      frequencies[i] = node.u() * node.ratio(line);
      sizes[i] =
          frequencies[i]
              * node.carrier()
              * ImrAmplitudes.strength(line, node.eccentricity(), node.boost())
              * Math.sqrt(node.haste() / node.growth(line));
    }
    ImrNode last = orbit.nodes.get(orbit.nodes.size() - 1);
    lastShift = last.phase() + orbit.phase.at(last.u()).phase();
  }

  /** Empty for a line that is absent, or hardly rises in frequency. */
  public static Optional<ImrSpectrum> of(ImrEvolution orbit, ImrAmplitudes amplitudes, Line line) {
    int count = 0;
    double reached = 0;
    for (ImrNode node : orbit.nodes) {
      // The high harmonics end early, because the radial frequency falls before the merger.
      if (!(node.u() * node.ratio(line) > reached && node.growth(line) >= line.j() / 8.0)) {
        break;
      }
      reached = node.u() * node.ratio(line);
      count++;
    }
    return count < FEWEST_NODES
            || (orbit.nodes.get(0).eccentricity() == 0 && !line.equals(Line.DOMINANT))
        ? Optional.empty()
        : Optional.of(new ImrSpectrum(orbit, amplitudes, line, count));
  }

  @Override
  public double lowestFrequency() {
    return frequencies[0] / orbit.mass;
  }

  @Override
  public double highestFrequency() {
    return (line.equals(Line.DOMINANT)
            ? CarrierAmplitude.LAST
            : frequencies[frequencies.length - 1])
        / orbit.mass;
  }

  /** The table between two frequencies; empty if the line never gets there. */
  public Optional<Harmonic> harmonic(double lowHertz, double highHertz) {
    return Harmonics.tabulate(
        line,
        Math.max(lowHertz, lowestFrequency()),
        Math.min(highHertz, highestFrequency()),
        this::node,
        0);
  }

  @Override
  public void put(double hertz, double[] size, double[] phase, int index) {
    Value value = at(hertz * orbit.mass);
    size[index] = value.size * projection.plus().getReal();
    phase[index] = value.phase;
  }

  private Harmonic.Node node(double hertz) {
    Value value = at(hertz * orbit.mass);
    return new Harmonic.Node(
        hertz,
        -orbit.mass * value.slope / (2 * PI),
        -2 * PI / (value.curvature * orbit.mass * orbit.mass),
        value.phase,
        projection.times(value.size));
  }

  private Value at(double F) {
    if (line.equals(Line.DOMINANT) && F >= frequencies[frequencies.length - 1]) {
      CarrierPhase.Value carrier = orbit.phase.at(F);
      return new Value(
          2 * orbit.amplitude.at(F),
          lastShift - carrier.phase(),
          -2 * PI * carrier.time(),
          -2 * PI * carrier.pace() / F);
    }
    int found = Arrays.binarySearch(frequencies, F);
    int i = Math.max(0, Math.min(frequencies.length - 2, found >= 0 ? found : -found - 2));
    Value a = atNode(i, true);
    Value b = atNode(i + 1, false);
    double h = frequencies[i + 1] - frequencies[i];
    double x = (F - frequencies[i]) / h;
    double[] c =
        Quintic.through(
            a.phase, h * a.slope, h * h * a.curvature, b.phase, h * b.slope, h * h * b.curvature);
    return new Value(
        (a.size + x * (b.size - a.size)) / F,
        c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * c[5])))),
        (c[1] + x * (2 * c[2] + x * (3 * c[3] + x * (4 * c[4] + x * 5 * c[5])))) / h,
        (2 * c[2] + x * (6 * c[3] + x * (12 * c[4] + x * 20 * c[5]))) / (h * h));
  }

  private Value atNode(int i, boolean above) {
    ImrNode node = orbit.nodes.get(i);
    double pace = above ? node.paceAbove() : node.paceBelow();
    return new Value(
        sizes[i],
        line.m() * node.orbitalPhase()
            + (line.j() - line.m()) * node.meanAnomaly()
            - 2 * PI * frequencies[i] * node.time()
            + PI / 4,
        -2 * PI * node.time(),
        -2 * PI * pace * node.haste() / (node.u() * node.growth(line)));
  }
}
