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

  /** The SNR from which a template's peaks are wanted, given the search's threshold. */
  default double threshold(Template template, double usual) {
    return usual;
  }

  /** Whether other templates will be correlated with past strides. */
  default boolean needsPast() {
    return false;
  }
}
