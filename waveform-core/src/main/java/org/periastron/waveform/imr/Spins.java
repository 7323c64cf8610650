package org.periastron.waveform.imr;

import org.periastron.waveform.source.Binary;

/**
 * The sums of the spins that the carrier depends on. x1 and x2 are the bodies' shares of the mass.
 *
 * @param effective x1 χ1 + x2 χ2
 * @param total x1² χ1 + x2² χ2
 */
record Spins(double x1, double x2, double effective, double total) {
  static Spins of(Binary binary) {
    double x1 = binary.mass1() / binary.totalMass();
    double x2 = binary.mass2() / binary.totalMass();
    return new Spins(
        x1,
        x2,
        x1 * binary.spin1z() + x2 * binary.spin2z(),
        x1 * x1 * binary.spin1z() + x2 * x2 * binary.spin2z());
  }
}
