package org.periastron.waveform.orbit;

import org.periastron.waveform.source.Binary;

/**
 * The three series of the 3.5PN evolution, as functions of y and E. {@link SeriesTerms} has the
 * notation.
 */
public final class PostNewtonianRates {
  private final FrequencySeries seriesA;
  private final EccentricitySeries seriesB;
  private final PeriastronSeries seriesK;

  public PostNewtonianRates(Binary binary) {
    seriesA = new FrequencySeries(binary, true);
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
