package org.periastron.waveform.source;

import java.io.Serializable;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;

/**
 * A compact binary. Masses are detector-frame solar masses, in either order; spins are
 * dimensionless and lie along the orbital angular momentum.
 */
@Supported
public record Binary(double mass1, double mass2, double spin1z, double spin2z)
    implements Serializable {
  private static final double SOLAR_MASS_SECONDS = 4.925490947641267e-6;

  public Binary {
    Require.positive("mass1", mass1);
    Require.positive("mass2", mass2);
    Require.between("spin1z", spin1z, -1, 1);
    Require.between("spin2z", spin2z, -1, 1);
  }

  public static Binary withoutSpin(double mass1, double mass2) {
    return new Binary(mass1, mass2, 0, 0);
  }

  public double totalMass() {
    return mass1 + mass2;
  }

  /** The total mass as a time, GM/c³. */
  public double totalMassSeconds() {
    return totalMass() * SOLAR_MASS_SECONDS;
  }

  public double symmetricMassRatio() {
    return mass1 * mass2 / (totalMass() * totalMass());
  }

  /** (mass1 - mass2) / total mass, with its sign. */
  public double massAsymmetry() {
    return (mass1 - mass2) / totalMass();
  }

  public double chirpMass() {
    return totalMass() * Math.pow(symmetricMassRatio(), 0.6);
  }
}
