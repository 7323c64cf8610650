package org.periastron.waveform.orbit;

import org.periastron.waveform.source.Binary;

/**
 * The three series of the post-Newtonian evolution, as functions of y and E. {@link SeriesTerms}
 * has the notation.
 */
public final class PostNewtonianRates {
  private final FrequencySeries seriesA;
  private final EccentricitySeries seriesB;
  private final PeriastronSeries seriesK;

  /** {@code withCircular35pn} adds the 3.5PN term of a circular orbit to the chirp. */
  public PostNewtonianRates(Binary binary, boolean withCircular35pn) {
    seriesA = new FrequencySeries(binary, withCircular35pn);
    seriesB = new EccentricitySeries(binary);
    seriesK = new PeriastronSeries(binary);
  }

  /** A, which drives y up. */
  public double chirp(double y, double E) {
    return seriesA.at(y, E);
  }

  /** B, which drives E down. */
  public double circularisation(double y, double E) {
    return seriesB.at(y, E);
  }

  /** k. */
  public double periastronAdvance(double y, double E) {
    return seriesK.at(y, E);
  }
}
