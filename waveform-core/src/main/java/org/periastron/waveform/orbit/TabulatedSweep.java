package org.periastron.waveform.orbit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.periastron.waveform.source.Line;

/** A sweep read off the nodes of an integrated orbit, by interpolation in the line's frequency. */
public final class TabulatedSweep implements Sweep {
  private final Line line;
  private final List<OrbitState> nodes;
  private final double[] frequencies;

  private TabulatedSweep(Line line, List<OrbitState> nodes) {
    this.line = line;
    this.nodes = nodes;
    frequencies = new double[nodes.size()];
    Arrays.setAll(frequencies, i -> nodes.get(i).frequency(line));
  }

  /** Empty if the line does not rise over the first two nodes. */
  public static Optional<Sweep> of(Line line, List<OrbitState> nodes) {
    int count = 0;
    double reached = 0;
    for (OrbitState node : nodes) {
      if (!node.chirps(line) || node.frequency(line) <= reached) {
        break;
      }
      reached = node.frequency(line);
      count++;
    }
    return count < 2
        ? Optional.empty()
        : Optional.of(new TabulatedSweep(line, nodes.subList(0, count)));
  }

  @Override
  public double lowestFrequency() {
    return frequencies[0];
  }

  @Override
  public double highestFrequency() {
    return frequencies[frequencies.length - 1];
  }

  @Override
  public OrbitState stateAt(double frequency) {
    int found = Arrays.binarySearch(frequencies, frequency);
    int i = Math.max(0, Math.min(frequencies.length - 2, found >= 0 ? found : -found - 2));
    OrbitState a = nodes.get(i);
    OrbitState b = nodes.get(i + 1);
    double width = frequencies[i + 1] - frequencies[i];
    double x = (frequency - frequencies[i]) / width;
    // Seconds for each unit of x at the two nodes: they turn rates into slopes.
    double ta = width / a.chirpRate(line);
    double tb = width / b.chirpRate(line);
    return new OrbitState(
        hermite(x, a.time(), b.time(), ta, tb),
        geometric(x, a.eccentricity(), b.eccentricity()),
        hermite(x, a.meanAnomaly(), b.meanAnomaly(), ta * a.meanMotion(), tb * b.meanMotion()),
        hermite(
            x,
            a.periastronAngle(),
            b.periastronAngle(),
            ta * a.periastronRate(),
            tb * b.periastronRate()),
        hermite(
            x,
            a.meanMotion(),
            b.meanMotion(),
            ta * a.meanMotionChange(),
            tb * b.meanMotionChange()),
        hermite(
            x,
            a.periastronRate(),
            b.periastronRate(),
            ta * a.periastronRateChange(),
            tb * b.periastronRateChange()),
        geometric(x, a.meanMotionChange(), b.meanMotionChange()),
        geometric(x, a.periastronRateChange(), b.periastronRateChange()));
  }

  private static double hermite(double x, double a, double b, double slopeA, double slopeB) {
    double rise = b - a;
    return a + x * (rise + (1 - x) * ((1 - x) * (slopeA - rise) - x * (slopeB - rise)));
  }

  /** For quantities that are close to power laws, unless they change sign. */
  private static double geometric(double x, double a, double b) {
    return a * b > 0 ? a * Math.pow(b / a, x) : a + x * (b - a);
  }
}
