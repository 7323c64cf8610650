package org.periastron.search.measurement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.periastron.waveform.WaveformModel;

/**
 * Where a model has not been checked, or is known to bias the eccentricity. docs/measuring.md has
 * the evidence.
 */
final class UncheckedModel {
  /** A model with no merger ends in the band from this total mass. */
  private static final double MERGES_IN_BAND = 12;

  private static final double HEAVIEST = 100;
  private static final double MOST_ECCENTRIC = 0.35;
  private static final double LEAST_RATIO = 1.0 / 6;
  private static final double FASTEST_SPIN = 0.7;

  /** The eccentricity of other models' signals is measured wrongly by up to this share. */
  private static final double SYSTEMATIC = 0.1;

  private UncheckedModel() {}

  static List<String> cautions(WaveformModel model, Estimate estimate, List<Sample> samples) {
    List<String> cautions = new ArrayList<>();
    double mass = median(samples, sample -> sample.binary().totalMass());
    if (!model.hasSpins()) {
      cautions.add(
          "The model "
              + model.dynamics()
              + " decays at leading order only, and does not describe real signals.");
    } else if (!model.hasMerger() && mass > MERGES_IN_BAND) {
      cautions.add(
          "The model "
              + model.dynamics()
              + " has no merger, which is in the band at these masses.");
    }
    Credible e = estimate.of(Quantity.ECCENTRICITY);
    if (e.width() < SYSTEMATIC * e.median()) {
      cautions.add(
          "The interval of the eccentricity is narrower than the model's own error, which may be a tenth of the value.");
    }
    List<String> beyond = new ArrayList<>();
    if (mass > HEAVIEST) {
      beyond.add("above 100 solar masses");
    }
    if (estimate.of(Quantity.MODEL_ECCENTRICITY).median() > MOST_ECCENTRIC) {
      beyond.add("above an eccentricity of 0.35");
    }
    if (estimate.of(Quantity.MASS_RATIO).median() < LEAST_RATIO) {
      beyond.add("for masses more unequal than 6 to 1");
    }
    if (median(samples, sample -> Math.abs(sample.binary().spin1z())) > FASTEST_SPIN) {
      beyond.add("for a spin above 0.7");
    }
    if (!beyond.isEmpty()) {
      cautions.add("The model's eccentricity is unchecked " + String.join(", and ", beyond) + ".");
    }
    return cautions;
  }

  private static double median(List<Sample> samples, ToDoubleFunction<Sample> value) {
    return Credible.of(samples.stream().mapToDouble(value).toArray()).median();
  }
}
