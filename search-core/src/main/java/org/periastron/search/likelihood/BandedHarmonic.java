package org.periastron.search.likelihood;

import org.periastron.waveform.spectrum.LineSpectrum;

/**
 * One harmonic of a template, face-on at 1 Mpc and ending at time zero, in the bands from {@code
 * from} up to {@code to}.
 */
public final class BandedHarmonic {
  final BandGrid grid;
  final int from;
  final int to;

  /** By band: the size A with its sign, the unwrapped phase Ψ, and the time T. */
  final double[] sizes;

  final double[] phases;
  final double[] times;

  /**
   * Samples a spectrum at the edges of the bands.
   *
   * @param endTime when the template ends, on the spectrum's own clock
   * @param isOver says from an edge's band and its size whether the rest of the harmonic is too
   *     weak to matter
   */
  BandedHarmonic(BandGrid grid, LineSpectrum spectrum, double endTime, Tail isOver) {
    this.grid = grid;
    double[] edges = grid.edges;
    int first = 0;
    while (first < grid.count() && edges[first] < spectrum.lowestFrequency() * (1 - 1e-9)) {
      first++;
    }
    sizes = new double[edges.length];
    phases = new double[edges.length];
    times = new double[edges.length];
    int edge = first;
    double top = spectrum.highestFrequency();
    for (boolean more = edges[first] < top; more; edge++) {
      spectrum.put(Math.min(top, edges[edge]), sizes, phases, edge);
      more = edge < grid.count() && edges[edge] < top && !isOver.test(edge, sizes[edge]);
    }
    from = first;
    to = Math.max(first, edge - 1);
    for (int band = from; band < to; band++) {
      double width = Math.min(top, edges[band + 1]) - edges[band];
      double time = (phases[band] - phases[band + 1]) / (2 * Math.PI * width);
      // A band in which the harmonic ends keeps the power of the part that is filled.
      sizes[band] =
          (sizes[band] + sizes[band + 1])
              / 2
              * (width < grid.width(band) ? Math.sqrt(width / grid.width(band)) : 1);
      phases[band] += 2 * Math.PI * (grid.centre(band) * endTime - grid.width(band) / 2 * time);
      times[band] = time - endTime;
    }
    // A chord between the edges lies off the mean phase by π (dT/df) width² / 6.
    for (int band = from; band < to - 1; band++) {
      phases[band] += Math.PI / 6 * duration(band) * grid.width(band);
    }
  }

  /** Where a harmonic may be cut off. */
  interface Tail {
    boolean test(int band, double size);
  }

  public int j() {
    return grid.j;
  }

  /** How long the harmonic stays in a band, in seconds. */
  double duration(int band) {
    return band + 1 < to
        ? (times[band + 1] - times[band])
            * 2
            * grid.width(band)
            / (grid.width(band) + grid.width(band + 1))
        : 0;
  }

  /** A band's share of σ² in a detector, for the part of it that lies on usable strain. */
  double power(int band, BandedStrain banded, EventStrain strain, double endTime) {
    double half = Math.abs(duration(band)) / 2;
    double time = Math.min(0, times[band]) + endTime;
    return sizes[band]
        * sizes[band]
        * banded.powers[band]
        * strain.usable(time - half, time + half);
  }
}
