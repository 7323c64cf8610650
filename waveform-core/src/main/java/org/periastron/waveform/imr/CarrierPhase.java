package org.periastron.waveform.imr;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.periastron.waveform.source.Binary;

/**
 * The phase Φ of IMRPhenomD, whose spectrum goes as exp(-iΦ(u)). It has three pieces, joined so
 * that Φ and its slope are continuous; the curvature jumps at the joins.
 */
final class CarrierPhase {
  private static final double INSPIRAL_END = 0.018;

  /**
   * The amplitude peaks this many times the ringdown's frequency, in M, before the carrier passes
   * its spectrum's peak. It is empirical.
   */
  private static final double PEAK_LEAD = 150;

  /** The inspiral's terms start at this power of v = (π u)^(1/3). */
  private static final int LOWEST_POWER = -5;

  private final double nu;
  private final Remnant remnant;

  /** ν Φ of the inspiral is the sum of (plain + logarithmic ln v) v^power. */
  private final double[] plain = new double[12];

  private final double[] logarithmic = new double[plain.length];
  private final double beta2;
  private final double beta3;
  private final double alpha2;
  private final double alpha3;
  private final double alpha4;
  private final double alpha5;
  private final double[] offsets = new double[3];
  private final double[] slopes = new double[3];

  /**
   * The carrier at one frequency.
   *
   * @param time Φ'/2π: when the carrier passes it
   * @param pace the time that it takes for each unit of ln u, u Φ''/2π
   */
  record Value(double phase, double time, double pace) {}

  CarrierPhase(Binary binary, Remnant remnant, double peak) {
    nu = binary.symmetricMassRatio();
    this.remnant = remnant;
    beta2 = PhenomDFit.BETA2.of(binary);
    beta3 = PhenomDFit.BETA3.of(binary);
    alpha2 = PhenomDFit.ALPHA2.of(binary);
    alpha3 = PhenomDFit.ALPHA3.of(binary);
    alpha4 = PhenomDFit.ALPHA4.of(binary);
    alpha5 = PhenomDFit.ALPHA5.of(binary);
    fillInspiral(binary);
    for (int piece = 1; piece <= 2; piece++) {
      double u = joins()[piece - 1];
      Value below = at(u, piece - 1);
      Value above = at(u, piece);
      slopes[piece] = 2 * PI * (below.time - above.time);
      offsets[piece] = below.phase - above.phase - slopes[piece] * u;
    }
    double late = at(peak, 2).time - PEAK_LEAD * remnant.ringing();
    Arrays.setAll(slopes, piece -> slopes[piece] - 2 * PI * late);
  }

  /** Where the second piece and the third start. */
  double[] joins() {
    return new double[] {INSPIRAL_END, remnant.ringing() / 2};
  }

  int pieceAt(double u) {
    return u < INSPIRAL_END ? 0 : u < remnant.ringing() / 2 ? 1 : 2;
  }

  Value at(double u) {
    return at(u, pieceAt(u));
  }

  Value at(double u, int piece) {
    return switch (piece) {
      case 0 -> inspiral(u);
      case 1 ->
          value(
              u,
              1,
              beta2 * Math.log(u) - beta3 / (3 * u * u * u),
              beta2 / u + beta3 / (u * u * u * u),
              -beta2 / (u * u) - 4 * beta3 / (u * u * u * u * u));
      default -> ringdown(u);
    };
  }

  private Value inspiral(double u) {
    double v = Math.cbrt(PI * u);
    double log = Math.log(v);
    // The sum, and its first two derivatives in ln v.
    double sum = 0;
    double first = 0;
    double second = 0;
    double power = 1 / (v * v * v * v * v);
    for (int i = 0; i < plain.length; i++, power *= v) {
      int n = LOWEST_POWER + i;
      double c = plain[i] + logarithmic[i] * log;
      sum += c * power;
      first += (n * c + logarithmic[i]) * power;
      second += n * (n * c + 2 * logarithmic[i]) * power;
    }
    return value(u, 0, sum, first / (3 * u), (second / 9 - first / 3) / (u * u));
  }

  private Value ringdown(double u) {
    double x = (u - alpha5 * remnant.ringing()) / remnant.damping();
    double lorentzian = alpha4 / (remnant.damping() * (1 + x * x));
    double root = Math.sqrt(Math.sqrt(u));
    return value(
        u,
        2,
        -alpha2 / u + 4.0 / 3 * alpha3 * u / root + alpha4 * Math.atan(x),
        alpha2 / (u * u) + alpha3 / root + lorentzian,
        -2 * alpha2 / (u * u * u)
            - alpha3 / (4 * u * root)
            - 2 * x * lorentzian / (remnant.damping() * (1 + x * x)));
  }

  /** From ν times a piece's own phase, slope and curvature. */
  private Value value(double u, int piece, double phase, double slope, double curvature) {
    return new Value(
        phase / nu + offsets[piece] + slopes[piece] * u,
        (slope / nu + slopes[piece]) / (2 * PI),
        u * curvature / (2 * PI * nu));
  }

  /**
   * TaylorF2 without its 3PN term quadratic in spin, as the carrier was calibrated, and four fits.
   */
  private void fillInspiral(Binary binary) {
    Spins spins = Spins.of(binary);
    double X = spins.effective();
    double S = spins.total();
    double p2 = 3715.0 / 756 + 55.0 / 9 * nu;
    double p3 = -16 * PI + 25 * X + 38.0 / 3 * S;
    double p4 =
        15293365.0 / 508032
            + 27145.0 / 504 * nu
            + 3085.0 / 72 * nu * nu
            - 395.0 / 4 * nu * binary.spin1z() * binary.spin2z()
            - 405.0
                / 8
                * (Math.pow(spins.x1() * binary.spin1z(), 2)
                    + Math.pow(spins.x2() * binary.spin2z(), 2));
    double p5 =
        PI * (38645.0 / 756 - 65.0 / 9 * nu)
            + X * (-13915.0 / 84 + 10.0 / 3 * nu)
            - S * (12760.0 / 81 + 170.0 / 9 * nu);
    double p6 =
        11583231236531.0 / 4694215680.0
            - 640.0 / 3 * PI * PI
            - 6848.0 / 21 * (Gamma.GAMMA + Math.log(4))
            + (-15737765635.0 / 3048192 + 2255.0 / 12 * PI * PI) * nu
            + 76055.0 / 1728 * nu * nu
            - 127825.0 / 1296 * nu * nu * nu
            + PI * (1490.0 / 3 * X + 260 * S);
    double p7 =
        PI * (77096675.0 / 254016 + 378515.0 / 1512 * nu - 74045.0 / 756 * nu * nu)
            + X * (-170978035.0 / 48384 + 2876425.0 / 672 * nu + 4735.0 / 144 * nu * nu)
            + S * (-7189233785.0 / 1524096 + 458555.0 / 3024 * nu - 5345.0 / 72 * nu * nu);
    double[] taylor = {1, 0, p2, p3, p4, p5, p6, p7};
    for (int i = 0; i < taylor.length; i++) {
      plain[i] = 3.0 / 128 * taylor[i];
    }
    logarithmic[5] = 3.0 / 128 * 3 * p5;
    logarithmic[6] = 3.0 / 128 * -6848 / 21;
    List<PhenomDFit> fits =
        List.of(PhenomDFit.SIGMA1, PhenomDFit.SIGMA2, PhenomDFit.SIGMA3, PhenomDFit.SIGMA4);
    for (int n = 3; n <= 6; n++) {
      plain[n - LOWEST_POWER] = 3.0 / n * fits.get(n - 3).of(binary) / Math.pow(PI, n / 3.0);
    }
  }
}
