package org.periastron.waveform.orbit;

import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.ReferenceOrbit;

/** The orbit asked for has nothing left to evolve, usually because the binary is too heavy. */
@Supported
public final class NoInspiralException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public NoInspiralException(String message) {
    super(message);
  }

  static NoInspiralException pastLastStableOrbit(Binary binary, ReferenceOrbit reference) {
    return new NoInspiralException(
        "a binary of %s solar masses with eccentricity %s has no inspiral left at %s Hz; lower the masses or the reference frequency"
            .formatted(
                Require.plain(binary.totalMass()),
                Require.plain(reference.eccentricity()),
                Require.plain(reference.point().hertz())));
  }

  static NoInspiralException endsBeforeItStarts(Crossing end) {
    return new NoInspiralException(
        "the end frequency is "
            + Require.plain(end.hertz())
            + " Hz; it must be above that of the reference point");
  }
}
