package org.periastron.search.likelihood;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.periastron.search.detector.Interferometer;

/** One detector's side of the likelihood: its strain in the bands of every harmonic. */
final class Antenna {
  final EventStrain strain;
  final Interferometer site;
  private final Map<Integer, BandedStrain> banded = new HashMap<>();

  private final Map<Integer, double[]> transforms = new HashMap<>();
  private final double window;

  /** A signal ends here within {@code window} seconds of the event's rough time. */
  Antenna(EventStrain strain, double window) {
    this.strain = strain;
    site = Interferometer.named(strain.detector());
    this.window = window;
  }

  /** A harmonic's bands are tabulated when a template first has it. */
  BandedStrain banded(BandGrid grid) {
    return banded.computeIfAbsent(
        grid.j,
        j ->
            new BandedStrain(
                strain,
                seconds -> transforms.computeIfAbsent(seconds, strain::transform),
                grid,
                window));
  }

  /** σ² of one harmonic by itself, in some rows. */
  double power(BandedHarmonic harmonic, double endTime, IntPredicate rows) {
    BandedStrain bands = banded(harmonic.grid);
    double sum = 0;
    for (int band = harmonic.from; band < harmonic.to; band++) {
      sum += rows.test(harmonic.grid.rows[band]) ? harmonic.power(band, bands, strain, endTime) : 0;
    }
    return sum;
  }

  /** (d | h) for a signal that ends at a time, by row: a real part, and then an imaginary part. */
  double[] rows(BandedHarmonic harmonic, double endTime) {
    double[] rows = new double[2 * BandGrid.ROWS.length];
    banded(harmonic.grid).addTerms(harmonic, endTime, rows);
    return rows;
  }
}
