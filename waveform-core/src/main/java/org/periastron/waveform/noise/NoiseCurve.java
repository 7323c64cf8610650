package org.periastron.waveform.noise;

import java.io.Serializable;
import org.periastron.contract.Supported;

/** A one-sided amplitude spectral density of detector noise, in strain per root hertz. */
@FunctionalInterface
@Supported
public interface NoiseCurve extends Serializable {
  /** Above zero; infinite at frequencies where the detector measures nothing. */
  double amplitude(double frequency);

  /** An analytic fit to Advanced LIGO's zero-detuned, high-power design, from 9 Hz. */
  static NoiseCurve advancedLigo() {
    return AnalyticNoiseCurve.ADVANCED_LIGO;
  }

  /** A curve through points, as a power law between each two, and infinite outside them. */
  static NoiseCurve through(double[] frequencies, double[] amplitudes) {
    return new TabulatedNoiseCurve(frequencies, amplitudes);
  }
}
