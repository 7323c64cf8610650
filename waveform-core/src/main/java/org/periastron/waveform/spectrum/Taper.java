package org.periastron.waveform.spectrum;

import org.periastron.contract.Require;
import org.periastron.waveform.orbit.Evolution;
import org.periastron.waveform.signal.Windows;

/** Turns a source on and off smoothly, as sin², over so many seconds; 0 leaves that end sharp. */
public record Taper(double riseSeconds, double fallSeconds) {
  public Taper {
    Require.that(riseSeconds >= 0, "the taper's rise", riseSeconds, "at least 0");
    Require.that(fallSeconds >= 0, "the taper's fall", fallSeconds, "at least 0");
  }

  /** Returns this taper, if the signal is long enough to reach its full strength under it. */
  public Taper within(Evolution evolution) {
    double duration = evolution.end().time() - evolution.start().time();
    Require.that(
        riseSeconds + fallSeconds <= duration,
        "the taper's rise plus its fall",
        riseSeconds + fallSeconds,
        "at most the signal's " + Require.plain(duration) + " s");
    return this;
  }

  /**
   * A slow taper multiplies a line by its value at the time when that line passes each frequency.
   */
  public Harmonic apply(Harmonic harmonic, Evolution evolution) {
    double start = evolution.start().time();
    double end = evolution.end().time();
    return harmonic.times(t -> edge(t - start, riseSeconds) * edge(end - t, fallSeconds));
  }

  private static double edge(double seconds, double width) {
    return width == 0 ? 1 : Windows.ramp(seconds / width);
  }
}
