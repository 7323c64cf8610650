package org.periastron.waveform.bank;

import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.imr.ImrEvolution;

/** What a model makes of a template at the edges of its range. */
public final class ModelRange {
  private ModelRange() {}

  /**
   * Checks a template against a model. One that is only too heavy for an inspiral passes, since
   * banks skip those.
   *
   * @throws IllegalArgumentException saying why, if the model cannot describe it
   */
  public static void require(WaveformModel model, Template template) {
    model.require(template.binary());
    if (model.hasMerger()) {
      ImrEvolution.requireStable(
          template.binary(), template.eccentricity(), template.referenceFrequency());
    }
  }

  /** Whether a search skips a template for its mass ratio. Published banks have a few such. */
  public static boolean isTooUnequal(WaveformModel model, Template template) {
    return model.hasMerger() && ImrEvolution.isTooUnequal(template.binary());
  }

  /**
   * The f22 at which a template's eccentricity really holds. It is below its own for a heavy
   * eccentric merger.
   */
  public static double eccentricityFrequency(WaveformModel model, Template template) {
    return model.hasMerger() && template.eccentricity() > 0
        ? ImrEvolution.referenceFrequency(template.binary(), template.referenceFrequency())
        : template.referenceFrequency();
  }
}
