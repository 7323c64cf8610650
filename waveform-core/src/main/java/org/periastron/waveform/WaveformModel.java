package org.periastron.waveform;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.periastron.contract.Supported;
import org.periastron.waveform.imr.ImrEvolution;
import org.periastron.waveform.orbit.TessmerSchaeferEvolution;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** A waveform model: an evolution of the orbit, and the amplitudes of its lines. */
@Supported
public record WaveformModel(Dynamics dynamics, Radiation radiation) implements Serializable {
  /** The paper's model: a 1PN orbit without spin, leading-order decay, and ten multipoles. */
  public static final WaveformModel TESSMER_SCHAEFER =
      new WaveformModel(Dynamics.TESSMER_SCHAEFER, Radiation.MULTIPOLES_1PN);

  /** 3PN radiation reaction with aligned spins, and quadrupole amplitudes. */
  public static final WaveformModel ECCENTRIC_3PN =
      new WaveformModel(Dynamics.ECCENTRIC_3PN, Radiation.QUADRUPOLE);

  /** The same with the 3.5PN term of a circular orbit, which follows real signals better. */
  public static final WaveformModel ECCENTRIC_3_5PN =
      new WaveformModel(Dynamics.ECCENTRIC_3_5PN, Radiation.QUADRUPOLE);

  /** That inspiral joined to the merger and ringdown of IMRPhenomD, for 2 to 500 solar masses. */
  public static final WaveformModel ECCENTRIC_IMR =
      new WaveformModel(Dynamics.ECCENTRIC_IMR, Radiation.QUADRUPOLE);

  /** Each evolution with its usual amplitudes. */
  public static final List<WaveformModel> ALL =
      Arrays.stream(Dynamics.values())
          .map(WaveformModel::usual)
          .sorted(
              Comparator.comparing((WaveformModel model) -> model.hasMerger())
                  .thenComparing(model -> model.dynamics.id))
          .toList();

  /**
   * The evolutions. Each prints as its name on the command line. Code that depends on the choice
   * uses a switch expression with no default, so that a new constant fails to compile until it has
   * its case.
   */
  @Supported
  public enum Dynamics {
    TESSMER_SCHAEFER("tessmer-schaefer"),
    ECCENTRIC_3PN("eccentric-3pn"),
    ECCENTRIC_3_5PN("eccentric-3.5pn"),
    ECCENTRIC_IMR("eccentric-imr");

    private final String id;

    Dynamics(String id) {
      this.id = id;
    }

    @Override
    public String toString() {
      return id;
    }
  }

  /** The sets of amplitudes. Each prints as its name on the command line. */
  @Supported
  public enum Radiation {
    QUADRUPOLE,
    MULTIPOLES_1PN;

    @Override
    public String toString() {
      return switch (this) {
        case QUADRUPOLE -> "quadrupole";
        case MULTIPOLES_1PN -> "1pn";
      };
    }
  }

  public WaveformModel {
    if (hasMerger(dynamics) && radiation != Radiation.QUADRUPOLE) {
      throw new IllegalArgumentException(
          "amplitudes is '" + radiation + "'; the model " + dynamics + " has only quadrupole");
    }
  }

  /** Whether the model goes on through the merger and ringdown. */
  public boolean hasMerger() {
    return hasMerger(dynamics);
  }

  /** Whether the model takes aligned spins. */
  public boolean hasSpins() {
    return switch (dynamics) {
      case TESSMER_SCHAEFER -> false;
      case ECCENTRIC_3PN, ECCENTRIC_3_5PN, ECCENTRIC_IMR -> true;
    };
  }

  /** The evolution with this name, with its usual amplitudes. */
  public static WaveformModel named(String name) {
    return choose("model", name, ALL, model -> model.dynamics);
  }

  /** The same evolution with the amplitudes of this name. */
  public WaveformModel withAmplitudes(String name) {
    return new WaveformModel(
        dynamics, choose("amplitudes", name, List.of(Radiation.values()), choice -> choice));
  }

  /** Returns the binary, if the model can describe it. */
  public Binary require(Binary binary) {
    return switch (dynamics) {
      case TESSMER_SCHAEFER -> TessmerSchaeferEvolution.requireNoSpin(binary);
      case ECCENTRIC_3PN, ECCENTRIC_3_5PN -> binary;
      case ECCENTRIC_IMR -> ImrEvolution.requireInRange(binary);
    };
  }

  /**
   * The signal of a binary.
   *
   * @throws NoInspiralException if it is past its last stable orbit at the reference point
   */
  public Waveform waveform(Binary binary, ReferenceOrbit orbit, Observer observer, Extent extent) {
    return Waveforms.of(this, binary, orbit, observer, extent, OptionalDouble.empty());
  }

  private static WaveformModel usual(Dynamics dynamics) {
    return switch (dynamics) {
      case TESSMER_SCHAEFER -> TESSMER_SCHAEFER;
      case ECCENTRIC_3PN -> ECCENTRIC_3PN;
      case ECCENTRIC_3_5PN -> ECCENTRIC_3_5PN;
      case ECCENTRIC_IMR -> ECCENTRIC_IMR;
    };
  }

  private static boolean hasMerger(Dynamics dynamics) {
    return switch (dynamics) {
      case TESSMER_SCHAEFER, ECCENTRIC_3PN, ECCENTRIC_3_5PN -> false;
      case ECCENTRIC_IMR -> true;
    };
  }

  private static <T> T choose(
      String what, String name, List<T> choices, Function<T, Object> label) {
    return choices.stream()
        .filter(choice -> label.apply(choice).toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "%s is '%s'; it must be one of %s"
                        .formatted(what, name, choices.stream().map(label).toList())));
  }
}
