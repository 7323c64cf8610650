package org.periastron.waveform;

import java.util.Optional;
import java.util.OptionalDouble;
import org.periastron.waveform.imr.ImrAmplitudes;
import org.periastron.waveform.imr.ImrEvolution;
import org.periastron.waveform.imr.ImrSpectrum;
import org.periastron.waveform.multipole.Amplitudes;
import org.periastron.waveform.multipole.MultipoleAmplitudes;
import org.periastron.waveform.multipole.QuadrupoleAmplitudes;
import org.periastron.waveform.orbit.Evolution;
import org.periastron.waveform.orbit.PostNewtonianEvolution;
import org.periastron.waveform.orbit.StationarySolver;
import org.periastron.waveform.orbit.TessmerSchaeferEvolution;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import org.periastron.waveform.spectrum.LineSpectrum;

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

  /**
   * A line of a waveform with quadrupole amplitudes; empty if it is not between two frequencies.
   */
  public static Optional<? extends LineSpectrum> spectrum(
      Waveform waveform, Line line, double lowHertz, double highHertz) {
    return waveform.evolution() instanceof ImrEvolution orbit
            && waveform.amplitudes() instanceof ImrAmplitudes strengths
        ? ImrSpectrum.of(orbit, strengths, line)
        : waveform.harmonic(line, lowHertz, highHertz).map(LineSpectrum::of);
  }
}
