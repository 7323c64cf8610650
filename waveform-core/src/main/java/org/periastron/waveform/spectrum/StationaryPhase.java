package org.periastron.waveform.spectrum;

import java.util.Optional;
import org.periastron.waveform.multipole.Amplitudes;
import org.periastron.waveform.orbit.Evolution;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.orbit.Sweep;
import org.periastron.waveform.source.Line;

/**
 * The Fourier transform of a slowly chirping line, in the convention h(f) = ∫ h(t) exp(-2πift) dt.
 * Nearly all of it comes from the moment when the line passes f.
 */
public final class StationaryPhase {

  private StationaryPhase() {}

  /** The harmonic of one line between two frequencies; empty if the line never gets there. */
  public static Optional<Harmonic> harmonic(
      Evolution evolution, Amplitudes amplitudes, Line line, double lowHertz, double highHertz) {
    return evolution
        .sweep(line)
        .flatMap(
            sweep ->
                Harmonics.tabulate(
                    line,
                    Math.max(lowHertz, sweep.lowestFrequency()),
                    Math.min(highHertz, sweep.highestFrequency()),
                    f -> at(sweep, amplitudes, line, f),
                    Double.POSITIVE_INFINITY));
  }

  /** The spectrum at one frequency of a sweep, with no table. */
  public static Harmonic.Node at(Sweep sweep, Amplitudes amplitudes, Line line, double frequency) {
    OrbitState state = sweep.stateAt(frequency);
    double chirpRate = state.chirpRate(line);
    double phase = state.phase(line) - 2 * Math.PI * frequency * state.time() + Math.PI / 4;
    return new Harmonic.Node(
        frequency,
        state.time(),
        chirpRate,
        phase,
        amplitudes.of(line, state).times(0.5 / Math.sqrt(chirpRate)));
  }
}
