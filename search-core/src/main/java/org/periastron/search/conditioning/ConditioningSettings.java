package org.periastron.search.conditioning;

import java.io.Serializable;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;

/**
 * How raw strain is whitened.
 *
 * @param highPassHertz the corner of the high-pass filter; the output is white from 3 Hz above it
 * @param warmUpSeconds how much valid data is held back for the first noise estimate
 * @param spectrumSeconds how much recent data the running estimate uses
 * @param gateThreshold the whitened amplitude, in standard deviations, that marks a glitch
 * @param causal whether a second is whitened without waiting for the following second, which adds a
 *     phase
 */
@Supported
public record ConditioningSettings(
    double highPassHertz,
    int warmUpSeconds,
    int spectrumSeconds,
    double gateThreshold,
    boolean causal)
    implements Serializable {
  public static final ConditioningSettings DEFAULTS = new ConditioningSettings(15, 32, 64, 25);

  public ConditioningSettings {
    Require.between("high_pass_hz", highPassHertz, 5, 100);
    Require.between("warm_up_seconds", warmUpSeconds, 8, 512);
    Require.between("spectrum_seconds", spectrumSeconds, warmUpSeconds, 512);
    Require.that(
        gateThreshold >= 7, "gate_threshold", gateThreshold, "at least 7, or noise is gated");
  }

  /** Settings for whitening with zero phase, which is not causal. */
  public ConditioningSettings(
      double highPassHertz, int warmUpSeconds, int spectrumSeconds, double gateThreshold) {
    this(highPassHertz, warmUpSeconds, spectrumSeconds, gateThreshold, false);
  }

  /** The lowest frequency at which the output is white. */
  public double whiteFromHertz() {
    return highPassHertz + 3;
  }
}
