package org.periastron.waveform.orbit;

import org.periastron.contract.Supported;

/** The passage of one line through a range of frequencies, in hertz. */
@Supported
public interface Sweep {
  double lowestFrequency();

  double highestFrequency();

  /** The orbit when the line passes a frequency in the range: its point of stationary phase. */
  OrbitState stateAt(double frequency);
}
