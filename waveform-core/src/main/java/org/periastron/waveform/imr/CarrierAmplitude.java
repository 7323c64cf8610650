package org.periastron.waveform.imr;

import static java.lang.Math.PI;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.periastron.waveform.source.Binary;

/** The amplitude of IMRPhenomD: √(5ν/24) π^(-2/3) u^(-7/6) H(u), with H in three pieces. */
final class CarrierAmplitude {
  /** Where the model ends. */
  static final double LAST = 0.2;

  private static final double INSPIRAL_END = 0.014;

  private final double scale;
  private final double ringing;
  private final double gamma1;
  private final double gamma2;
  private final double width;
  private final double peak;

  /** H in powers of (π u)^(1/3). */
  private final PolynomialFunction inspiral;

  /** H in powers of x, which runs from -1 at the inspiral's end to 1 at the peak. */
  private final PolynomialFunction middle;

  CarrierAmplitude(Binary binary, Remnant remnant) {
    scale = Math.sqrt(5 * binary.symmetricMassRatio() / 24) * Math.pow(PI, -2.0 / 3);
    ringing = remnant.ringing();
    gamma1 = PhenomDFit.GAMMA1.of(binary);
    gamma2 = PhenomDFit.GAMMA2.of(binary);
    width = PhenomDFit.GAMMA3.of(binary) * remnant.damping();
    peak = ringing - width * (1 - Math.sqrt(Math.max(0, 1 - gamma2 * gamma2))) / gamma2;
    inspiral = inspiral(binary);

    // The quartic that meets both neighbours in value and slope, and is v2 half way.
    double v = Math.cbrt(PI * INSPIRAL_END);
    double x = (peak - ringing) / width;
    double r = (peak - INSPIRAL_END) / 2;
    double lowSlope = inspiral.polynomialDerivative().value(v) * v / (3 * INSPIRAL_END);
    double highSlope = -ringdown(peak) * (gamma2 + 2 * x / (1 + x * x)) / width;
    double v2 = PhenomDFit.V2.of(binary);
    double even = (ringdown(peak) + inspiral.value(v)) / 2 - v2;
    double odd = (ringdown(peak) - inspiral.value(v)) / 2;
    double evenSlope = r * (highSlope - lowSlope) / 2;
    double oddSlope = r * (highSlope + lowSlope) / 2;
    middle =
        new PolynomialFunction(
            new double[] {
              v2,
              (3 * odd - oddSlope) / 2,
              2 * even - evenSlope / 2,
              (oddSlope - odd) / 2,
              evenSlope / 2 - even
            });
  }

  /** Where H peaks, a little below the ringdown's frequency. */
  double peak() {
    return peak;
  }

  double at(double u) {
    double root = Math.cbrt(u);
    double H =
        u < INSPIRAL_END
            ? inspiral.value(Math.cbrt(PI) * root)
            : u < peak
                ? middle.value(2 * (u - INSPIRAL_END) / (peak - INSPIRAL_END) - 1)
                : ringdown(u);
    return scale * H / (u * Math.sqrt(root));
  }

  private double ringdown(double u) {
    double x = (u - ringing) / width;
    return gamma1 / width * Math.exp(-gamma2 * x) / (1 + x * x);
  }

  private static PolynomialFunction inspiral(Binary binary) {
    double nu = binary.symmetricMassRatio();
    double delta = binary.massAsymmetry();
    double chi1 = binary.spin1z();
    double chi2 = binary.spin2z();
    Spins spins = Spins.of(binary);
    double X = spins.effective();
    double sum = chi1 + chi2;
    double U = chi1 * chi1 + chi2 * chi2;
    double V = spins.x1() * chi1 * chi1 + spins.x2() * chi2 * chi2;
    double d2 = (-969 + 1804 * nu) / 672;
    double d3 = (162 * X - 44 * nu * sum) / 48;
    double d4 =
        (-27312085
                - 20575296 * V
                + 24 * nu * (-1975055 + 857304 * U - 994896 * chi1 * chi2)
                + 35371056 * nu * nu)
            / 8128512;
    double d5 =
        (570394 * X
                - (367608 * nu + 35632 * nu * nu) * sum
                - 6316 * nu * delta * (chi1 - chi2)
                + 42840 * PI * (4 * nu - 1))
            / 32256;
    double d6 =
        (7 * (-177520268561.0 + 214828092864.0 * V + 22174580736.0 * PI * X)
                - 12
                    * nu
                    * (-545384828789.0
                        + 21384760320.0 * PI * PI
                        + 5841690624.0 * PI * sum
                        + 202603761360.0 * U
                        - 176491177632.0 * chi1 * chi2
                        + 77287373856.0 * delta * (chi1 * chi1 - chi2 * chi2))
                + 336 * nu * nu * (-3248849057.0 + 2943675504.0 * U - 3339284256.0 * chi1 * chi2)
                + 324322727232.0 * nu * nu * nu)
            / 60085960704.0;
    return new PolynomialFunction(
        new double[] {
          1,
          0,
          d2,
          d3,
          d4,
          d5,
          d6,
          PhenomDFit.RHO1.of(binary) / Math.pow(PI, 7.0 / 3),
          PhenomDFit.RHO2.of(binary) / Math.pow(PI, 8.0 / 3),
          PhenomDFit.RHO3.of(binary) / Math.pow(PI, 3)
        });
  }
}
