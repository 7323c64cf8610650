package org.periastron.waveform;

import java.util.OptionalDouble;
import org.periastron.waveform.imr.ImrAmplitudes;
import org.periastron.waveform.imr.ImrEvolution;
import org.periastron.waveform.multipole.Amplitudes;
import org.periastron.waveform.multipole.MultipoleAmplitudes;
import org.periastron.waveform.multipole.QuadrupoleAmplitudes;
import org.periastron.waveform.orbit.Evolution;
import org.periastron.waveform.orbit.PostNewtonianEvolution;
import org.periastron.waveform.orbit.StationarySolver;
import org.periastron.waveform.orbit.TessmerSchaeferEvolution;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** Puts a model's orbit and its amplitudes together. */
public final class Waveforms {
  private Waveforms() {}

  /** {@code step} is that of the orbit's integration in ln f22; empty for the model's own. */
  public static Waveform of(
      WaveformModel model,
      Binary binary,
      ReferenceOrbit orbit,
      Observer observer,
      Extent extent,
      OptionalDouble step) {
    double inspiralStep = step.orElse(PostNewtonianEvolution.STEP);
    Evolution evolution =
        switch (model.dynamics()) {
          case TESSMER_SCHAEFER ->
              new TessmerSchaeferEvolution(binary, orbit, extent, StationarySolver.NEWTON);
          case ECCENTRIC_3PN ->
              new PostNewtonianEvolution(binary, orbit, extent, false, inspiralStep);
          case ECCENTRIC_3_5PN ->
              new PostNewtonianEvolution(binary, orbit, extent, true, inspiralStep);
          case ECCENTRIC_IMR ->
              new ImrEvolution(binary, orbit, extent, step.orElse(ImrEvolution.STEP));
        };
    Amplitudes amplitudes =
        switch (model.radiation()) {
          case QUADRUPOLE ->
              model.hasMerger()
                  ? new ImrAmplitudes(binary, observer)
                  : new QuadrupoleAmplitudes(binary, observer);
          case MULTIPOLES_1PN -> new MultipoleAmplitudes(binary, observer);
        };
    return new Waveform(evolution, amplitudes);
  }
}
