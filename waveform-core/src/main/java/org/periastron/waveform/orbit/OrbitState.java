package org.periastron.waveform.orbit;

import org.periastron.contract.Supported;
import org.periastron.waveform.source.Line;

/**
 * An orbit at one moment, averaged over a revolution. Units are seconds and radians.
 *
 * @param time from the reference point
 * @param meanMotion n, the rate of the mean anomaly
 * @param periastronRate k n, the rate of the periastron angle
 * @param meanMotionChange dn/dt
 * @param periastronRateChange d(k n)/dt
 */
@Supported
public record OrbitState(
    double time,
    double eccentricity,
    double meanAnomaly,
    double periastronAngle,
    double meanMotion,
    double periastronRate,
    double meanMotionChange,
    double periastronRateChange) {

  /** The share of a line's chirp that the periastron's turning may cancel. */
  static final double STALLED = 0.75;

  public double phase(Line line) {
    return line.j() * meanAnomaly + line.m() * periastronAngle;
  }

  /** In hertz. */
  public double frequency(Line line) {
    return (line.j() * meanMotion + line.m() * periastronRate) / (2 * Math.PI);
  }

  /** How fast the line's frequency rises, in hertz a second. */
  public double chirpRate(Line line) {
    return (line.j() * meanMotionChange + line.m() * periastronRateChange) / (2 * Math.PI);
  }

  /**
   * Whether the line still chirps briskly enough for the stationary-phase approximation. A line
   * that turns against the orbit peaks in frequency, where the approximation diverges; it is given
   * up once the periastron's turning has cancelled three quarters of its chirp.
   */
  public boolean chirps(Line line) {
    return chirpRate(line)
        > Math.max(0, (1 - STALLED) * line.j() * meanMotionChange / (2 * Math.PI));
  }
}
