package org.periastron.waveform.orbit;

import static java.lang.Math.PI;
import static org.periastron.waveform.orbit.SeriesTerms.p;

import org.periastron.waveform.source.Binary;

/** The series B in dE/dt = -(nu/M) s³ y⁸ E B, which makes the orbit circular. */
public final class EccentricitySeries extends SeriesTerms {
  public EccentricitySeries(Binary binary) {
    super(binary);
  }

  public double at(double y, double E) {
    double s = Math.sqrt(1 - E);
    double b0 = p(E, 608.0 / 15, 242.0 / 15);
    double b6 = b6(E, s, tailLogarithm(y, s)) + b6Spin(E, s);
    return b0 + y * y * p(y, b2(E), b3(E), b4(E, s), b5(E, s), b6);
  }

  /** 1PN. */
  private double b2(double E) {
    return p(
        E,
        -1878.0 / 35 - 8168.0 / 45 * nu,
        59834.0 / 105 - 7753.0 / 15 * nu,
        13929.0 / 140 - 3328.0 / 45 * nu);
  }

  /** 1.5PN: tail and spin-orbit. */
  private double b3(double E) {
    return 788.0 / 3 * PI * phiE(E)
        + chiEff * p(E, -3272.0 / 9, -26263.0 / 45, -812.0 / 15)
        + delta * chiDiff * p(E, -3328.0 / 45, -1993.0 / 45, 23.0 / 15);
  }

  /** 2PN, with spin-spin. */
  private double b4(double E, double s) {
    return p(
            E,
            -949877.0 / 945 + 18763.0 / 21 * nu + 1504.0 / 5 * nu * nu,
            -3082783.0 / 1260 - 988423.0 / 420 * nu + 64433.0 / 20 * nu * nu,
            23289859.0 / 7560 - 13018711.0 / 2520 * nu + 127411.0 / 45 * nu * nu,
            420727.0 / 1680 - 362071.0 / 1260 * nu + 1642.0 / 9 * nu * nu)
        + s * (5 - 2 * nu) * p(E, 2672.0 / 15, 2321.0 / 5, 113.0 / 3)
        + chiEff * chiEff * p(E, 3752.0 / 15, 1190.0 / 3, 37)
        + chiDiff * chiDiff * p(E, 6, 9, 3.0 / 4);
  }

  /** 2.5PN: tail and spin-orbit. */
  private double b5(double E, double s) {
    return -PI * (55691.0 / 105 * psiE(E) + 610144.0 / 315 * nu * zetaE(E))
        + chiEff
            * p(
                E,
                -13103.0 / 35 + 289208.0 / 135 * nu,
                -548929.0 / 63 + 61355.0 / 6 * nu,
                -6215453.0 / 840 + 1725437.0 / 270 * nu,
                -87873.0 / 280 + 13177.0 / 45 * nu)
        + delta
            * chiDiff
            * p(
                E,
                -32857.0 / 105 + 52916.0 / 135 * nu,
                -1396159.0 / 630 + 126833.0 / 90 * nu,
                -203999.0 / 280 + 56368.0 / 135 * nu,
                5681.0 / 1120 - 376.0 / 45 * nu)
        - s
            * (chiEff * (18 - 7 * nu) + delta * chiDiff * (6 - nu))
            * p(E, 592.0 / 9, 2309.0 / 15, 313.0 / 45);
  }

  /** 3PN without spin. */
  private double b6(double E, double s, double Lg) {
    return p(
            E,
            61669369961.0 / 4365900
                + (50099023.0 / 56700 + 779.0 / 5 * PI * PI) * nu
                - 4088921.0 / 1260 * nu * nu
                - 61001.0 / 243 * nu * nu * nu,
            66319591307.0 / 21829500
                + (28141879.0 / 450 - 139031.0 / 480 * PI * PI) * nu
                - 21283907.0 / 1512 * nu * nu
                - 86910509.0 / 9720 * nu * nu * nu,
            -1149383987023.0 / 58212000
                + (11499615139.0 / 453600 - 271871.0 / 960 * PI * PI) * nu
                + 61093675.0 / 2016 * nu * nu
                - 2223241.0 / 90 * nu * nu * nu,
            40262284807.0 / 4312000
                + (-5028323.0 / 280 - 6519.0 / 320 * PI * PI) * nu
                + 24757667.0 / 1260 * nu * nu
                - 11792069.0 / 1215 * nu * nu * nu,
            302322169.0 / 887040
                - 1921387.0 / 5040 * nu
                + 41179.0 / 108 * nu * nu
                - 386792.0 / 1215 * nu * nu * nu)
        + s
            * p(
                E,
                -22713049.0 / 7875
                    + (-11053982.0 / 945 + 8323.0 / 90 * PI * PI) * nu
                    + 108664.0 / 45 * nu * nu,
                178791374.0 / 7875
                    + (-38295557.0 / 630 + 94177.0 / 480 * PI * PI) * nu
                    + 681989.0 / 45 * nu * nu,
                5321445613.0 / 189000
                    + (-26478311.0 / 756 + 2501.0 / 1440 * PI * PI) * nu
                    + 450212.0 / 45 * nu * nu,
                186961.0 / 168 - 289691.0 / 252 * nu + 3197.0 / 9 * nu * nu)
        + 1460336.0 / 23625 / (1 + s)
        + (PI * PI + 107.0 / 35 * Lg) * p(E, 24608.0 / 45, 89024.0 / 45, 42884.0 / 45, 191.0 / 5)
        + 428.0 / 1575 * kappaE(E);
  }

  /** 3PN spin terms. */
  private double b6Spin(double E, double s) {
    double sB = s * p(E, 812.0 / 45, 2297.0 / 60, 61.0 / 180);
    return PI * chiEff * p(E, -92444.0 / 45, -377077.0 / 45, -7978379.0 / 2160, -5258749.0 / 51840)
        + PI
            * delta
            * chiDiff
            * p(E, -19748.0 / 45, -37477.0 / 45, -95561.0 / 2160, 631523.0 / 51840)
        + chiEff
            * chiEff
            * p(
                E,
                1468414.0 / 945 - 57844.0 / 45 * nu,
                47715853.0 / 3780 - 21865.0 / 3 * nu,
                4255831.0 / 504 - 222533.0 / 45 * nu,
                414027.0 / 1120 - 1287.0 / 5 * nu)
        + delta * chiEff * chiDiff * p(E, 176426.0 / 135, 387212.0 / 135, 2562.0 / 5, -33.0 / 32)
        + chiDiff
            * chiDiff
            * p(
                E,
                8887.0 / 135 - 13127.0 / 27 * nu,
                161077.0 / 540 - 185723.0 / 270 * nu,
                14827.0 / 90 - 45373.0 / 360 * nu,
                283.0 / 32 - 117.0 / 20 * nu)
        + sB
            * ((61 - 12 * nu) * chiEff * chiEff
                + 26 * delta * chiEff * chiDiff
                + (1 - 8 * nu) * chiDiff * chiDiff);
  }

  private static double phiE(double E) {
    return p(
        E,
        1,
        5969.0 / 3940,
        24217.0 / 189120,
        623.0 / 4538880,
        -96811.0 / 363110400,
        -5971.0 / 4357324800.0);
  }

  private static double psiE(double E) {
    return p(
        E,
        1,
        -9904271.0 / 891056,
        -101704075.0 / 10692672,
        -217413779.0 / 513248256,
        35703577.0 / 6843310080.0,
        -3311197679.0 / 9854366515200.0);
  }

  private static double zetaE(double E) {
    return p(
        E,
        1,
        11228233.0 / 2440576,
        37095275.0 / 14643456,
        151238443.0 / 1405771776.0,
        -118111.0 / 611205120,
        -407523451.0 / 26990818099200.0);
  }

  private static double kappaE(double E) {
    return p(
        E,
        -2677.58525381167,
        -35437.1479782115,
        -63324.7380224055,
        -38173.4713457968,
        -22111.9362525751,
        -15872.9473056969);
  }
}
