package org.periastron.search.trigger;

/** The re-weighted SNR, which PyCBC calls newSNR (Babak et al. 2013). */
public final class NewSnr {
  private NewSnr() {}

  /** ρ ((1 + r³) / 2)^(-1/6) where the reduced chi-squared r is above 1, and otherwise ρ. */
  public static double of(double snr, double reducedChisq) {
    return reducedChisq <= 1 ? snr : snr * Math.pow((1 + Math.pow(reducedChisq, 3)) / 2, -1.0 / 6);
  }
}
