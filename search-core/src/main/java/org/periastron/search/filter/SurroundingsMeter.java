package org.periastron.search.filter;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;

/** Measures the {@link Surroundings} of each of a detector's strides. */
final class SurroundingsMeter {
  private final @Nullable PulseFilter filter;
  private final FastDrift drift = new FastDrift();
  private Surroundings latest = Surroundings.NONE;

  /** With no filter nothing is measured. */
  SurroundingsMeter(@Nullable PulseFilter filter) {
    this.filter = filter;
  }

  /** Takes the second that has just been pushed to a ring. */
  void push(StrainSegment second, Optional<AmplitudeSpectrum> spectrum, BlockRing ring) {
    if (filter != null) {
      drift.push(second, spectrum);
      float[][] before = latest.pulses();
      latest =
          new Surroundings(
              new float[][] {filter.loudest(ring), before[0], before[1]}, drift.variance());
    }
  }

  Surroundings latest() {
    return latest;
  }
}
