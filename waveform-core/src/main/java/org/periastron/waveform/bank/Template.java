package org.periastron.waveform.bank;

import java.io.Serializable;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.orbit.LeadingOrderDecay;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * One row of a bank.
 *
 * @param id the row, from 0
 * @param eccentricity when f22 is {@code referenceFrequency} hertz
 */
@Supported
public record Template(int id, Binary binary, double eccentricity, double referenceFrequency)
    implements Serializable {
  /** The f22 at which eccentricities are quoted unless another is stated. */
  public static final double USUAL_REFERENCE_FREQUENCY = 20;

  public Template {
    Require.that(id >= 0, "template_id", id, "at least 0");
    ReferenceOrbit.requireEccentricity(eccentricity);
    Require.positive("f_ref", referenceFrequency);
  }

  public Template(int id, Binary binary, double eccentricity) {
    this(id, binary, eccentricity, USUAL_REFERENCE_FREQUENCY);
  }

  /** The face-on signal at 1 Mpc, with both angles zero at the reference point. */
  public Waveform waveform(WaveformModel model, Extent extent) {
    return model.waveform(
        binary, ReferenceOrbit.at(referenceFrequency, eccentricity), Observer.FACE_ON, extent);
  }

  /**
   * Roughly how many seconds are left once f22 passes a frequency, from the leading-order decay. It
   * is cheap, and good enough to sort templates and to weigh their cost.
   */
  public double roughDuration(double frequency) {
    double mass = binary.totalMassSeconds();
    double circular =
        5
            * mass
            / (256 * binary.symmetricMassRatio())
            * Math.pow(Math.PI * mass * frequency, -8.0 / 3);
    double e = roughEccentricity(frequency);
    return circular * Math.pow(1 - e * e, 3.5) * (1 + 0.8 * Math.pow(e, 16));
  }

  /** The eccentricity when f22 passes a frequency, from the leading-order decay. */
  public double roughEccentricity(double frequency) {
    return LeadingOrderDecay.eccentricityAfter(eccentricity, frequency / referenceFrequency);
  }
}
