package org.periastron.search.measurement;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.sampling.Priors;
import org.periastron.waveform.WaveformModel;

/**
 * How an event is measured.
 *
 * @param harmonics the j of each line (j, 2) that the templates have
 * @param effort how many times the usual number of draws to make
 * @param referenceFrequency the f22 at which to give the eccentricity; null for 20 Hz, or less for
 *     a binary that is merging by then
 */
public record Method(
    WaveformModel model,
    List<Integer> harmonics,
    double lowFrequency,
    double effort,
    long seed,
    @Nullable Double referenceFrequency) {
  public Method {
    // Only the quadrupole's lines all depend on the observer in one way.
    model = model.withAmplitudes("quadrupole");
    if (!harmonics.contains(2) || !EventLikelihood.ALL_HARMONICS.containsAll(harmonics)) {
      throw new IllegalArgumentException(
          "harmonics is "
              + harmonics
              + "; it must have 2, the dominant one, and may have others from 1 to 16");
    }
    harmonics = EventLikelihood.ALL_HARMONICS.stream().filter(harmonics::contains).toList();
    Require.between("the low frequency", lowFrequency, 10, 200);
    Require.between("the effort", effort, 0.1, 100);
    if (referenceFrequency != null) {
      Require.between("the reference frequency", referenceFrequency, 2, 100);
    }
  }

  /** With all harmonics, the usual effort and the seed 0. */
  public static Method usual(WaveformModel model, double lowFrequency) {
    return new Method(model, EventLikelihood.ALL_HARMONICS, lowFrequency, 1, 0, null);
  }

  /** What the likelihood must be ready for under some priors. */
  public EventLikelihood.Signals signals(Priors priors) {
    return new EventLikelihood.Signals(
        model, harmonics, lowFrequency, Priors.template(priors.chirpMass().low(), 1, 0, 0, 0));
  }
}
