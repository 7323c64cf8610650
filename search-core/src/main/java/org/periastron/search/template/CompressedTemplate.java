package org.periastron.search.template;

import java.util.List;
import org.periastron.waveform.bank.Template;

/**
 * A template as the filter holds it.
 *
 * @param harmonics the dominant harmonic, and then the side harmonics from the strongest down
 * @param merges whether it has a merger and ringdown
 */
public record CompressedTemplate(
    Template template,
    List<CompressedHarmonic> harmonics,
    List<HarmonicOverlap> overlaps,
    boolean merges) {
  public CompressedHarmonic dominant() {
    return harmonics.get(0);
  }

  /** Σ_j σ_j² / σ_2²: the power of all the harmonics over the dominant harmonic's. */
  public double power() {
    double power = 0;
    for (CompressedHarmonic harmonic : harmonics) {
      power += harmonic.power();
    }
    return power;
  }

  /** The largest share of the power that the overlaps can cancel, in the reference noise. */
  public double cancelled() {
    return overlaps.stream()
            .mapToDouble(
                overlap ->
                    overlap.most(harmonics.get(overlap.first()), harmonics.get(overlap.second())))
            .sum()
        / power();
  }

  /** The memory that it takes, apart from its references. */
  public long bytes() {
    return harmonics.stream()
            .mapToLong(harmonic -> harmonic.profile().bytes() + harmonic.ratio().bytes())
            .sum()
        + overlaps.stream()
            .mapToLong(overlap -> (long) Float.BYTES * overlap.coherence().length)
            .sum();
  }
}
