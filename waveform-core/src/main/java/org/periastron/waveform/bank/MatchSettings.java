package org.periastron.waveform.bank;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.orbit.NoInspiralException;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;

/**
 * How two signals are compared: by some harmonics of a model, in a noise, from a frequency up to
 * 1,024 Hz. A match is their normalised product, maximised over time, phase and the mean anomaly.
 *
 * @param harmonics those that a template may use; a model without a merger is compared by the
 *     dominant one alone
 */
@Supported
public record MatchSettings(
    WaveformModel model, NoiseCurve noise, double lowFrequency, List<Integer> harmonics)
    implements Serializable {
  public static final MatchSettings DEFAULTS =
      new MatchSettings(WaveformModel.ECCENTRIC_3_5PN, NoiseCurve.advancedLigo(), 20);

  static final double HIGH_FREQUENCY = 1024;

  /** A template with less of a band than this, in hertz, is not worth a place in a bank. */
  private static final double NARROWEST_BAND = 2;

  public MatchSettings {
    Require.between("the low frequency", lowFrequency, 1, 500);
    harmonics = model.hasMerger() ? List.copyOf(harmonics) : List.of(2);
  }

  /** With the harmonics that the model is usually searched with. */
  public MatchSettings(WaveformModel model, NoiseCurve noise, double lowFrequency) {
    this(model, noise, lowFrequency, SideHarmonics.usual(model));
  }

  /** The side harmonics that a template might have. */
  int[] sides(Template template) {
    return SideHarmonics.possible(template, model, harmonics, lowFrequency).toArray();
  }

  /** From where the highest of those enters the band. */
  Extent extent(int[] sides) {
    return Extent.from(
        Crossing.dominant(
            SideHarmonics.entry(Arrays.stream(sides).reduce(2, Math::max), lowFrequency)));
  }

  /** Empty for a binary too heavy to have an inspiral in the band. */
  Optional<Waveform> waveform(Template template) {
    try {
      return Optional.of(template.waveform(model, extent(sides(template))))
          .filter(
              waveform ->
                  model.hasMerger()
                      || waveform.evolution().end().frequency(Line.DOMINANT)
                          > lowFrequency + NARROWEST_BAND);
    } catch (NoInspiralException tooHeavy) {
      return Optional.empty();
    }
  }
}
