package org.periastron.search.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.periastron.waveform.bank.SideHarmonics;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.signal.Fourier;

/**
 * The bands of one harmonic, from the lowest up. They are the {@link #ROWS}, except where the
 * slowest chirp of the prior needs narrower bands.
 */
final class BandGrid {
  /** The shortest stretch of strain that is transformed, in seconds. */
  static final int SHORTEST = 8;

  private static final double TOP_HERTZ = 1000;

  /**
   * A phase may stray this far from a straight line at a band's edge, in radians: in the dominant
   * harmonic, in its neighbours, and in the rest. That costs 0.06%, 0.4% and 1% of the harmonic's
   * own SNR at worst.
   */
  private static final double[] STRAY = {0.12, 0.3, 0.5};

  /** Post-Newtonian terms may make a chirp this much slower than at leading order. */
  private static final double SLOWER = 1.4;

  /**
   * The edges of bands across which an amplitude, and the phase of a delay of a few milliseconds,
   * hardly change.
   */
  static final double[] ROWS =
      DoubleStream.iterate(TOP_HERTZ, f -> f > 9, f -> f - rowBelow(f)).sorted().toArray();

  final int j;
  final double[] edges;

  /** The row that holds each band's centre. */
  final int[] rows;

  /** How many seconds before its end the slowest chirp enters each band, at most. */
  final double[] earliest;

  /**
   * How many seconds of strain each band is taken from. Its edges are whole multiples of the
   * inverse.
   */
  final int[] seconds;

  /** How many of the highest bands are whole rows, and so are the same for other harmonics. */
  final int wholeRows;

  /**
   * Lays the bands out from the top down, so that each edge also lies on the finer bins of a longer
   * stretch.
   *
   * @param slowest a circular template that lasts as long as any of the prior
   * @param longest the seconds of strain that there are
   */
  BandGrid(int j, Template slowest, double lowHertz, int longest) {
    this.j = j;
    DoubleUnaryOperator lead =
        f -> Math.min(longest, slowest.roughDuration(SideHarmonics.entry(j, f)));
    List<Double> downwards = new ArrayList<>();
    int whole = 0;
    for (double f = TOP_HERTZ; f >= lowHertz; ) {
      downwards.add(f);
      // T goes as f^(-8/3), and the phase strays by π |dT/df| (width / 2)².
      double allowed =
          2
              * Math.sqrt(
                  STRAY[Math.min(2, Math.abs(j - 2))]
                      / (Math.PI * 8 / 3 * lead.applyAsDouble(f) / f));
      double twoBins = 2.0 / stretch(SLOWER * lead.applyAsDouble(f), longest);
      boolean isRow = allowed >= rowBelow(f);
      whole += isRow && whole == downwards.size() - 1 ? 1 : 0;
      f -= isRow ? rowBelow(f) : twoBins * Math.max(1, Math.floor(allowed / twoBins));
    }
    edges = downwards.stream().mapToDouble(f -> f).sorted().toArray();
    wholeRows = Math.min(whole, count());
    rows = IntStream.range(0, count()).map(band -> rowOf(centre(band))).toArray();
    earliest =
        IntStream.range(0, count())
            .mapToDouble(band -> SLOWER * lead.applyAsDouble(edges[band]))
            .toArray();
    seconds = Arrays.stream(earliest).mapToInt(time -> stretch(time, longest)).toArray();
  }

  int count() {
    return edges.length - 1;
  }

  double centre(int band) {
    return (edges[band] + edges[band + 1]) / 2;
  }

  double width(int band) {
    return edges[band + 1] - edges[band];
  }

  /** The seconds of strain that a harmonic of the slowest template needs. */
  static int secondsFor(int j, Template slowest, double lowHertz) {
    return stretch(
        SLOWER * slowest.roughDuration(SideHarmonics.entry(j, lowHertz)), EventStrain.LONGEST);
  }

  private static int stretch(double lead, int longest) {
    return Math.max(
        SHORTEST, Fourier.powerOfTwoAtLeast(Math.min(longest, lead + EventStrain.AFTER + 2)));
  }

  /** The width of the row under an edge: a whole number of pairs of the shortest stretch's bins. */
  private static double rowBelow(double hertz) {
    double wanted = Math.min(0.04 * hertz, Math.max(3, 0.015 * hertz));
    return Math.floor(wanted * SHORTEST / 2) * 2 / SHORTEST;
  }

  private static int rowOf(double hertz) {
    int found = Arrays.binarySearch(ROWS, hertz);
    return found >= 0 ? found : -found - 2;
  }
}
