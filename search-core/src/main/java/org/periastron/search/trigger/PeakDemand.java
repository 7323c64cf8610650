package org.periastron.search.trigger;

import org.periastron.waveform.bank.Template;

/** What a ranking statistic asks of the filter, beyond the triggers. */
public interface PeakDemand {
  /** The triggers alone. */
  PeakDemand TRIGGERS = new PeakDemand() {};

  /** How many quiet peaks a second a template may have in Gaussian noise. */
  default double quietHertz(Template template) {
    return 0;
  }

  /** Whether each {@link Peak} needs its pulse SNR and the variance of the noise around it. */
  default boolean needsSurroundings() {
    return false;
  }
}
