package org.periastron.waveform.source;

import org.periastron.contract.Require;
import org.periastron.contract.Supported;

/** A moment of an inspiral, named by the frequency that one of its lines is passing. */
@Supported
public record Crossing(Line line, double hertz) {
  public Crossing {
    Require.positive("frequency", hertz);
  }

  /** When f22, twice the mean orbital frequency, has this value. */
  public static Crossing dominant(double hertz) {
    return new Crossing(Line.DOMINANT, hertz);
  }

  /** When the radial frequency has this value. */
  public static Crossing radial(double hertz) {
    return new Crossing(Line.RADIAL, hertz);
  }
}
