package org.periastron.waveform.imr;

import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.source.Line;

/**
 * The orbit at the end of one step of the integration.
 *
 * @param time T, when it passes u
 * @param phase the dominant harmonic's Ψ
 * @param eccentricity faded
 * @param haste Z of {@link EccentricRates}
 * @param advance K, with {@code advanceSlope} its derivative in ln u along the orbit
 * @param paceBelow the carrier's pace just below u; it differs from {@code paceAbove} at a join
 * @param carrier the carrier's amplitude
 */
record ImrNode(
    double u,
    double time,
    double phase,
    double meanAnomaly,
    double eccentricity,
    double haste,
    double advance,
    double advanceSlope,
    double boost,
    double paceBelow,
    double paceAbove,
    double carrier) {
  /** A line's frequency over f22. */
  double ratio(Line line) {
    return line.m() / 2.0 + (line.j() - line.m()) / (2 * (1 + advance));
  }

  /** How fast a line's frequency grows with f22. */
  double growth(Line line) {
    return ratio(line) - (line.j() - line.m()) * advanceSlope / (2 * (1 + advance) * (1 + advance));
  }

  /** λ = l + g. */
  double orbitalPhase() {
    return (phase + 2 * Math.PI * u * time - Math.PI / 4) / 2;
  }

  /** In seconds, for a total mass in seconds. */
  OrbitState state(double mass) {
    double omega = Math.PI * u / mass;
    double n = omega / (1 + advance);
    double perSecond = 1 / (mass * paceAbove * haste);
    double change = 2 * omega * growth(Line.RADIAL) * perSecond;
    return new OrbitState(
        mass * time,
        eccentricity,
        meanAnomaly,
        orbitalPhase() - meanAnomaly,
        n,
        omega - n,
        change,
        omega * perSecond - change);
  }
}
