package org.periastron.waveform.orbit;

import static java.lang.Math.PI;
import static org.periastron.waveform.orbit.SeriesTerms.p;

import org.periastron.waveform.source.Binary;

/** The series A in dy/dt = (nu/M) s³ y⁹ A, which drives the chirp. */
public final class FrequencySeries extends SeriesTerms {
  private final double a7;

  /** {@code withCircular35pn} adds the 3.5PN term of a circular orbit to the chirp. */
  public FrequencySeries(Binary binary, boolean withCircular35pn) {
    super(binary);
    a7 = withCircular35pn ? circularA7() : 0;
  }

  public double at(double y, double E) {
    double s = Math.sqrt(1 - E);
    double w = (1 - s) / s;
    double a6 = a6(E, w, tailLogarithm(y, s)) + a6Spin(E, w);
    double higher = p(y, a2(E), a3(E), a4(E, w), a5(E, s), a6, a7);
    return leadingOrder(E) + y * y * higher;
  }

  static double leadingOrder(double E) {
    return p(E, 32.0 / 5, 28.0 / 5);
  }

  /** 1PN. */
  private double a2(double E) {
    return p(
        E,
        -1486.0 / 105 - 88.0 / 5 * nu,
        12296.0 / 105 - 5258.0 / 45 * nu,
        3007.0 / 84 - 244.0 / 9 * nu);
  }

  /** 1.5PN: tail and spin-orbit. */
  private double a3(double E) {
    return 128.0 / 5 * PI * phiY(E)
        + chiEff * p(E, -752.0 / 15, -138, -611.0 / 30)
        + delta * chiDiff * p(E, -152.0 / 15, -154.0 / 15, 17.0 / 30);
  }

  /** 2PN, with spin-spin. */
  private double a4(double E, double w) {
    return p(
            E,
            34103.0 / 2835 + 13661.0 / 315 * nu + 944.0 / 45 * nu * nu,
            -489191.0 / 1890 - 209729.0 / 630 * nu + 147443.0 / 270 * nu * nu,
            2098919.0 / 7560 - 2928257.0 / 2520 * nu + 34679.0 / 45 * nu * nu,
            53881.0 / 2520 - 7357.0 / 90 * nu + 9392.0 / 135 * nu * nu)
        + w * (5 - 2 * nu) * p(E, 16.0 / 5, 266.0 / 5, -859.0 / 10, -13)
        + chiEff * chiEff * p(E, 32, 432.0 / 5, 63.0 / 5)
        + chiDiff * chiDiff * p(E, 2.0 / 5, 6.0 / 5, 3.0 / 20);
  }

  /** 2.5PN: tail and spin-orbit. */
  private double a5(double E, double s) {
    return -PI * (4159.0 / 105 * psiY(E) + 756.0 / 5 * nu * zetaY(E))
        + chiEff
            * p(
                E,
                -5861.0 / 45 + 4004.0 / 15 * nu,
                -968539.0 / 630 + 259643.0 / 135 * nu,
                -4856917.0 / 2520 + 943721.0 / 540 * nu,
                -64903.0 / 560 + 5081.0 / 45 * nu)
        + delta
            * chiDiff
            * p(
                E,
                -21611.0 / 315 + 632.0 / 15 * nu,
                -55415.0 / 126 + 36239.0 / 135 * nu,
                -72631.0 / 360 + 12151.0 / 108 * nu,
                909.0 / 560 - 143.0 / 45 * nu)
        + E
            / s
            * (chiEff * (18 - 7 * nu) + delta * chiDiff * (6 - nu))
            * p(E, -236.0 / 15, 823.0 / 30, 37.0 / 15);
  }

  /** 3PN without spin. */
  private double a6(double E, double w, double Lg) {
    return p(
            E,
            16447322263.0 / 21829500
                + (-56198689.0 / 34020 + 902.0 / 15 * PI * PI) * nu
                + 541.0 / 140 * nu * nu
                - 1121.0 / 81 * nu * nu * nu,
            33232226053.0 / 10914750
                + (-588778.0 / 1701 + 2747.0 / 40 * PI * PI) * nu
                - 846121.0 / 1260 * nu * nu
                - 392945.0 / 324 * nu * nu * nu,
            -227539553251.0 / 58212000
                + (124929721.0 / 12960 - 41287.0 / 960 * PI * PI) * nu
                + 148514441.0 / 30240 * nu * nu
                - 2198212.0 / 405 * nu * nu * nu,
            -300856627.0 / 67375
                + (1588607.0 / 432 - 369.0 / 80 * PI * PI) * nu
                + 12594313.0 / 3780 * nu * nu
                - 44338.0 / 15 * nu * nu * nu,
            -243511057.0 / 887040
                + 4179523.0 / 15120 * nu
                + 83701.0 / 3780 * nu * nu
                - 1876.0 / 15 * nu * nu * nu)
        + w
            * p(
                E,
                -616471.0 / 1575 + (9874.0 / 315 - 41.0 / 30 * PI * PI) * nu + 632.0 / 15 * nu * nu,
                2385427.0 / 1050
                    + (-274234.0 / 45 + 4223.0 / 240 * PI * PI) * nu
                    + 70946.0 / 45 * nu * nu,
                8364697.0 / 4200
                    + (1900517.0 / 630 - 32267.0 / 960 * PI * PI) * nu
                    - 47443.0 / 90 * nu * nu,
                -167385119.0 / 25200
                    + (4272491.0 / 504 - 123.0 / 160 * PI * PI) * nu
                    - 43607.0 / 18 * nu * nu,
                -65279.0 / 168 + 510361.0 / 1260 * nu - 5623.0 / 45 * nu * nu)
        + (PI * PI + 107.0 / 35 * Lg) * p(E, 512.0 / 15, 3664.0 / 15, 872.0 / 5, 46.0 / 5)
        + 1284.0 / 175 * kappaY(E);
  }

  /** 3PN spin terms. */
  private double a6Spin(double E, double w) {
    double wA = w * p(E, -4.0 / 15, 103.0 / 30, -787.0 / 120, -3.0 / 20);
    return PI
            * chiEff
            * p(E, -3008.0 / 15, -21263.0 / 15, -52387.0 / 60, -253973.0 / 8640, 82103.0 / 69120)
        + PI
            * delta
            * chiDiff
            * p(E, -592.0 / 15, -1897.0 / 15, 461.0 / 60, 42581.0 / 8640, 3803.0 / 34560)
        + chiEff
            * chiEff
            * p(
                E,
                30596.0 / 105 - 688.0 / 5 * nu,
                115078.0 / 45 - 3962.0 / 3 * nu,
                4476649.0 / 2520 - 53267.0 / 45 * nu,
                17019.0 / 140 - 1343.0 / 15 * nu)
        + delta * chiEff * chiDiff * p(E, 3134.0 / 15, 30421.0 / 45, -111.0 / 5, -149.0 / 40)
        + chiDiff
            * chiDiff
            * p(
                E,
                39.0 / 5 - 1163.0 / 15 * nu,
                659.0 / 15 - 2399.0 / 15 * nu,
                1769.0 / 90 + 2021.0 / 72 * nu,
                19.0 / 10 - 3.0 / 10 * nu)
        + wA
            * ((61 - 12 * nu) * chiEff * chiEff
                + 26 * delta * chiEff * chiDiff
                + (1 - 8 * nu) * chiDiff * chiDiff);
  }

  /** 3.5PN, known for circular orbits only; at most linear in spin. */
  private double circularA7() {
    return 32.0 / 5 * PI * (-4415.0 / 4032 + 358675.0 / 6048 * nu + 91495.0 / 1512 * nu * nu)
        + 32.0
            / 5
            * (chiEff * (-4323559.0 / 36288 + 436705.0 / 1344 * nu - 5575.0 / 54 * nu * nu)
                + delta
                    * chiDiff
                    * (-1932041.0 / 36288 + 40289.0 / 576 * nu - 10819.0 / 864 * nu * nu));
  }

  private static double phiY(double E) {
    return p(E, 1, 97.0 / 32, 49.0 / 128, -49.0 / 18432, -109.0 / 147456, -2567.0 / 58982400);
  }

  private static double psiY(double E) {
    return p(
        E,
        1,
        -207671.0 / 8318,
        -8382869.0 / 266176,
        -8437609.0 / 4791168,
        10075915.0 / 306634752,
        -38077159.0 / 15331737600.0);
  }

  private static double zetaY(double E) {
    return p(
        E,
        1,
        113002.0 / 11907,
        6035543.0 / 762048,
        253177.0 / 571536,
        -850489.0 / 877879296,
        -1888651.0 / 10973491200.0);
  }

  private static double kappaY(double E) {
    return p(
        E,
        0,
        -97.8348740897240,
        -305.404371995821,
        -211.850793224716,
        -116.343556271835,
        -81.6298772021833);
  }
}
