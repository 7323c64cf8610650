package org.periastron.waveform.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.waveform.multipole.Amplitudes;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.source.Line;

/**
 * One line of an orbit that does not decay. Its strain is Re[amplitude × exp(2πi × frequency × t)].
 */
public record SteadyLine(Line line, double frequency, Polarisations amplitude) {
  /** The line spectrum, in order of frequency, of an orbit held as it is at one moment, t = 0. */
  public static List<SteadyLine> spectrum(
      OrbitState state, Amplitudes amplitudes, double tolerance) {
    List<SteadyLine> lines = new ArrayList<>();
    amplitudes
        .all(state, tolerance)
        .forEach(
            (line, c) -> {
              Polarisations now = c.times(ComplexUtils.polar2Complex(1, state.phase(line)));
              double frequency = state.frequency(line);
              lines.add(
                  new SteadyLine(line, Math.abs(frequency), frequency < 0 ? now.conjugate() : now));
            });
    lines.sort(Comparator.comparingDouble(SteadyLine::frequency));
    return lines;
  }
}
