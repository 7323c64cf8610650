package org.periastron.waveform;

import java.util.Arrays;
import org.periastron.waveform.multipole.QuadrupoleAmplitudes;
import org.periastron.waveform.orbit.PostNewtonianEvolution;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** The waveform models. Each pairs an evolution of the orbit with the amplitudes of its lines. */
public enum WaveformModel {
  /** 3PN radiation reaction with aligned spins, and quadrupole amplitudes. */
  ECCENTRIC_3PN("eccentric-3pn"),

  /** The same with the 3.5PN term of a circular orbit, which follows real signals better. */
  ECCENTRIC_3_5PN("eccentric-3.5pn");

  private final String id;

  WaveformModel(String id) {
    this.id = id;
  }

  /** The model with this name on the command line or in a configuration. */
  public static WaveformModel named(String id) {
    for (WaveformModel model : values()) {
      if (model.id.equalsIgnoreCase(id)) {
        return model;
      }
    }
    throw new IllegalArgumentException(
        "model is '" + id + "'; it must be one of " + Arrays.toString(values()));
  }

  /**
   * The signal of a binary.
   *
   * @throws NoInspiralException if it is past its last stable orbit at the reference point
   */
  public Waveform waveform(Binary binary, ReferenceOrbit orbit, Observer observer, Extent extent) {
    return new Waveform(
        new PostNewtonianEvolution(binary, orbit, extent, this == ECCENTRIC_3_5PN),
        new QuadrupoleAmplitudes(binary, observer));
  }

  @Override
  public String toString() {
    return id;
  }
}
