package org.periastron.waveform.spectrum;

import java.util.ArrayList;
import java.util.List;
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
  /** The spacing of a harmonic's table in ln f. */
  private static final double STEP = 0.02;

  private StationaryPhase() {}

  /** The harmonic of one line between two frequencies; empty if the line never gets there. */
  public static Optional<Harmonic> harmonic(
      Evolution evolution, Amplitudes amplitudes, Line line, double lowHertz, double highHertz) {
    return evolution
        .sweep(line)
        .flatMap(
            sweep -> {
              double low = Math.max(lowHertz, sweep.lowestFrequency());
              double high = Math.min(highHertz, sweep.highestFrequency());
              return high > low * (1 + 1e-9)
                  ? Optional.of(tabulate(sweep, amplitudes, line, low, high))
                  : Optional.empty();
            });
  }

  private static Harmonic tabulate(
      Sweep sweep, Amplitudes amplitudes, Line line, double low, double high) {
    int steps = Math.max(3, (int) Math.ceil(Math.log(high / low) / STEP));
    List<Harmonic.Node> nodes = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      double f = i == steps ? high : low * Math.pow(high / low, (double) i / steps);
      nodes.add(at(sweep, amplitudes, line, f));
    }
    return new Harmonic(line, nodes);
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
