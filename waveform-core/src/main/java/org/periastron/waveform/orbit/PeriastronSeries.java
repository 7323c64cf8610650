package org.periastron.waveform.orbit;

import static java.lang.Math.PI;
import static org.periastron.waveform.orbit.SeriesTerms.p;

import org.periastron.waveform.source.Binary;

/** The periastron advance k: the periastron turns by 2πk in each radial period. */
public final class PeriastronSeries extends SeriesTerms {
  public PeriastronSeries(Binary binary) {
    super(binary);
  }

  public double at(double y, double E) {
    double k3 = -7.0 / 2 * chiEff - 1.0 / 2 * delta * chiDiff;
    double k4 = p(E, 27.0 / 2 - 7 * nu, 51.0 / 4 - 13.0 / 2 * nu) + 3.0 / 2 * chiEff * chiEff;
    double k5 =
        chiEff * p(E, -26 + 8 * nu, -105.0 / 4 + 49.0 / 4 * nu)
            + delta * chiDiff * p(E, -8 + 1.0 / 2 * nu, -15.0 / 4 + 7.0 / 4 * nu);
    return y * y * p(y, 3, k3, k4, k5, k6(E, Math.sqrt(1 - E)));
  }

  /** 3PN, with spin-spin. */
  private double k6(double E, double s) {
    return p(
            E,
            105.0 / 2 + (-625.0 / 4 + 123.0 / 32 * PI * PI) * nu + 7 * nu * nu,
            573.0 / 4 + (-357.0 / 2 + 123.0 / 128 * PI * PI) * nu + 40 * nu * nu,
            39.0 / 2 - 55.0 / 4 * nu + 65.0 / 8 * nu * nu)
        + s * (5 - 2 * nu) * p(E, 3, 6)
        + chiEff * chiEff * p(E, 181.0 / 8 - 5.0 / 2 * nu, 369.0 / 16 - 29.0 / 4 * nu)
        + delta * chiEff * chiDiff * p(E, 43.0 / 4, 21.0 / 8)
        + chiDiff * chiDiff * p(E, 1.0 / 8 - 7.0 / 2 * nu, -3.0 / 16);
  }
}
