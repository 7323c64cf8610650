package org.periastron.waveform.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.periastron.waveform.source.Line;

/** Makes a {@link Harmonic} of a spectrum that can be evaluated anywhere. */
public final class Harmonics {
  /** The spacing of the table in ln f. */
  private static final double STEP = 0.02;

  private Harmonics() {}

  /**
   * Empty if the range is.
   *
   * @param merger the time of the merger; infinite if there is none
   */
  public static Optional<Harmonic> tabulate(
      Line line, double low, double high, DoubleFunction<Harmonic.Node> spectrum, double merger) {
    if (!(high > low * (1 + 1e-9))) {
      return Optional.empty();
    }
    int steps = Math.max(3, (int) Math.ceil(Math.log(high / low) / STEP));
    List<Harmonic.Node> nodes = new ArrayList<>();
    for (int i = 0; i <= steps; i++) {
      nodes.add(spectrum.apply(i == steps ? high : low * Math.pow(high / low, (double) i / steps)));
    }
    return Optional.of(new Harmonic(line, nodes, merger, null));
  }
}
