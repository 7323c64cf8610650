package org.periastron.waveform.bank;

import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.imr.ImrAmplitudes;
import org.periastron.waveform.imr.ImrEvolution;
import org.periastron.waveform.multipole.Amplitudes;
import org.periastron.waveform.multipole.MultipoleAmplitudes;
import org.periastron.waveform.multipole.QuadrupoleAmplitudes;
import org.periastron.waveform.orbit.PostNewtonianEvolution;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** Templates whose orbit is integrated in longer steps than the model's own, which is cheaper. */
public final class RoughWaveform {
  /** In ln f22. It costs a mismatch under 1e-3. */
  private static final double STEP_TO_COMPARE = 0.08;

  /** It costs a mismatch under 1e-6. */
  private static final double STEP_TO_FILTER = 0.04;

  private RoughWaveform() {}

  /** Good enough to compare with its neighbours, whose errors are much the same. */
  public static Waveform toCompare(Template template, WaveformModel model, Extent extent) {
    return of(template, model, extent, STEP_TO_COMPARE);
  }

  /** Good enough to filter with. A merger's amplitude needs all of the model's steps. */
  public static Waveform toFilter(Template template, WaveformModel model, Extent extent) {
    return model.hasMerger()
        ? template.waveform(model, extent)
        : of(template, model, extent, STEP_TO_FILTER);
  }

  private static Waveform of(Template template, WaveformModel model, Extent extent, double step) {
    Binary binary = template.binary();
    ReferenceOrbit orbit =
        ReferenceOrbit.at(template.referenceFrequency(), template.eccentricity());
    return switch (model.dynamics()) {
      case TESSMER_SCHAEFER -> template.waveform(model, extent);
      case ECCENTRIC_3PN ->
          new Waveform(
              new PostNewtonianEvolution(binary, orbit, extent, false, step),
              amplitudes(binary, model));
      case ECCENTRIC_3_5PN ->
          new Waveform(
              new PostNewtonianEvolution(binary, orbit, extent, true, step),
              amplitudes(binary, model));
      case ECCENTRIC_IMR ->
          new Waveform(
              new ImrEvolution(binary, orbit, extent, step),
              new ImrAmplitudes(binary, Observer.FACE_ON));
    };
  }

  private static Amplitudes amplitudes(Binary binary, WaveformModel model) {
    return switch (model.radiation()) {
      case QUADRUPOLE -> new QuadrupoleAmplitudes(binary, Observer.FACE_ON);
      case MULTIPOLES_1PN -> new MultipoleAmplitudes(binary, Observer.FACE_ON);
    };
  }
}
