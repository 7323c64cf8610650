package org.periastron.search;

import org.periastron.contract.Supported;

/** The ranking statistics. Each prints as its name in the configuration. */
@Supported
public enum Statistic {
  /**
   * Signal against noise, with a prior, the detectors' coherence, and glitch rates from the data.
   */
  LIKELIHOOD_RATIO,

  /** The rate of a coincidence in Gaussian noise. It gives no singles, p_astro or noise model. */
  GAUSSIAN,
  /** The likelihood ratio of a loud peak and of all that the other detectors have at its time. */
  COHERENT;

  @Override
  public String toString() {
    return switch (this) {
      case LIKELIHOOD_RATIO -> "likelihood-ratio";
      case GAUSSIAN -> "gaussian";
      case COHERENT -> "coherent";
    };
  }
}
