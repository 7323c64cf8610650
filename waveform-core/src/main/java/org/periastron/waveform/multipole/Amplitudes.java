package org.periastron.waveform.multipole;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.periastron.contract.Supported;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.source.Line;

/** The strength of each line of one binary, as one observer sees it. */
@Supported
public interface Amplitudes {
  /**
   * The lines that matter at an eccentricity: those left out add up to less than {@code tolerance}
   * of the root-mean-square strain.
   */
  List<Line> lines(double eccentricity, double tolerance);

  /** The c for which the line's strain is Re[c exp(i (j l + m g))]. */
  Polarisations of(Line line, OrbitState state);

  /** Every line that matters at one moment. */
  default Map<Line, Polarisations> all(OrbitState state, double tolerance) {
    Map<Line, Polarisations> all = new LinkedHashMap<>();
    lines(state.eccentricity(), tolerance).forEach(line -> all.put(line, of(line, state)));
    return all;
  }
}
