package org.periastron.waveform.imr;

import java.util.Arrays;
import java.util.Scanner;
import org.periastron.waveform.source.Binary;

/**
 * The fitted coefficients of IMRPhenomD (Khan et al., arXiv:1508.07253), at the precision of
 * LALSuite. Each is a polynomial in the symmetric mass ratio ν and ξ = χ_PN - 1.
 */
@SuppressWarnings("ImmutableEnumChecker")
enum PhenomDFit {
  RHO1,
  RHO2,
  RHO3,
  V2,
  GAMMA1,
  GAMMA2,
  GAMMA3,
  SIGMA1,
  SIGMA2,
  SIGMA3,
  SIGMA4,
  BETA2,
  BETA3,
  ALPHA2,
  ALPHA3,
  ALPHA4,
  ALPHA5;

  /** Of 1 and ν; then of 1, ν and ν² for each of ξ, ξ² and ξ³. */
  private final double[] c;

  PhenomDFit() {
    try (Scanner table =
        new Scanner(PhenomDFit.class.getResourceAsStream("phenomd-fits.csv"), "UTF-8")) {
      String row = table.findWithinHorizon("(?m)^" + name() + ",.*", 0);
      c = Arrays.stream(row.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray();
    }
  }

  double of(Binary binary) {
    double nu = binary.symmetricMassRatio();
    double xi =
        Spins.of(binary).effective() - 38.0 / 113 * nu * (binary.spin1z() + binary.spin2z()) - 1;
    double sum = 0;
    for (int i = 8; i >= 2; i -= 3) {
      sum = xi * (sum + c[i] + nu * (c[i + 1] + nu * c[i + 2]));
    }
    return sum + c[0] + nu * c[1];
  }
}
