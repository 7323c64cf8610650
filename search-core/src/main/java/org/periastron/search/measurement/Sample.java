package org.periastron.search.measurement;

import org.periastron.search.likelihood.Source;
import org.periastron.waveform.bank.WaveformEccentricity;
import org.periastron.waveform.source.Binary;

/** One sample of a posterior. The heavier body comes first. */
public record Sample(Source source, WaveformEccentricity eccentricity) {
  public Binary binary() {
    return source.template().binary();
  }

  /** The lighter mass over the heavier. */
  public double massRatio() {
    return binary().mass2() / binary().mass1();
  }

  /** χ_eff: the mean of the spins, weighted by mass. */
  public double effectiveSpin() {
    return (binary().mass1() * binary().spin1z() + binary().mass2() * binary().spin2z())
        / binary().totalMass();
  }
}
