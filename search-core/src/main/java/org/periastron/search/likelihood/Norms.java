package org.periastron.search.likelihood;

import java.util.List;
import java.util.function.IntPredicate;
import org.periastron.waveform.signal.Phasor;

/**
 * A template's σ² in each detector. It depends on the mean anomaly where harmonics overlap, as a
 * heavy binary's do.
 */
final class Norms {
  /** Below this chirp mass, harmonics pass each frequency too far apart in time to overlap. */
  private static final double OVERLAP_FROM = 5;

  /** A pair is left out if the product of its norms is under this share of σ². */
  private static final double NEGLIGIBLE = 3e-3;

  private static final int MOST_APART = 3;

  /** By detector and then by harmonic, σ² of the harmonic by itself. */
  final double[][] powers;

  /**
   * By detector, Σ 2 (h_j | h_k) over the pairs with k - j = 1, 2 and so on: real, and then
   * imaginary.
   */
  private final double[][] overlaps;

  private final double[] totals;

  private final IntPredicate rows;

  Norms(List<Antenna> antennas, BandedTemplate template, double endTime) {
    this(antennas, template, endTime, row -> true);
  }

  /** The part of σ² that lies in some of the {@link BandGrid#ROWS}. */
  Norms(List<Antenna> antennas, BandedTemplate template, double endTime, IntPredicate rows) {
    this.rows = rows;
    List<BandedHarmonic> harmonics = template.harmonics();
    powers = new double[antennas.size()][harmonics.size()];
    totals = new double[antennas.size()];
    overlaps = new double[antennas.size()][2 * MOST_APART];
    double[] shares = new double[harmonics.size()];
    for (int d = 0; d < antennas.size(); d++) {
      for (int h = 0; h < harmonics.size(); h++) {
        powers[d][h] = antennas.get(d).power(harmonics.get(h), endTime, rows);
        totals[d] += powers[d][h];
        shares[h] += powers[d][h];
      }
    }
    if (template.template().binary().chirpMass() < OVERLAP_FROM) {
      return;
    }
    for (int a = 0; a < shares.length; a++) {
      for (int b = 0; b < shares.length; b++) {
        int apart = harmonics.get(b).j() - harmonics.get(a).j();
        if (apart > 0
            && apart <= MOST_APART
            && Math.sqrt(shares[a] * shares[b]) > NEGLIGIBLE * network()) {
          addOverlap(antennas, harmonics.get(a), harmonics.get(b), endTime);
        }
      }
    }
  }

  /** Σ σ² over the detectors, as a mean over the mean anomaly. */
  double network() {
    double sum = 0;
    for (double total : totals) {
      sum += total;
    }
    return sum;
  }

  double at(int detector, double anomaly) {
    double sum = totals[detector];
    double[] term = new double[2];
    for (int apart = 1; apart <= MOST_APART && overlaps[detector][2 * apart - 2] != 0; apart++) {
      Phasor.put(
          overlaps[detector][2 * apart - 2],
          overlaps[detector][2 * apart - 1],
          apart * anomaly,
          term,
          0);
      sum += term[0];
    }
    // The floor matters only where most of the template is in a gap.
    return Math.max(0.05 * totals[detector], sum);
  }

  /**
   * Over the bands that the two share. In narrower bands they are too far apart in time to overlap.
   */
  private void addOverlap(
      List<Antenna> antennas, BandedHarmonic lower, BandedHarmonic upper, double endTime) {
    int shift = upper.grid.count() - lower.grid.count();
    int shared = lower.grid.count() - Math.min(lower.grid.wholeRows, upper.grid.wholeRows);
    int at = 2 * (upper.j() - lower.j() - 1);
    double[] term = new double[2];
    for (int band = Math.max(shared, Math.max(lower.from, upper.from - shift));
        band < Math.min(lower.to, upper.to - shift);
        band++) {
      if (!rows.test(lower.grid.rows[band])) {
        continue;
      }
      double x = Math.PI * lower.grid.width(band) * (upper.times[band + shift] - lower.times[band]);
      Phasor.put(1, 0, x, term, 0);
      double sinc = Math.abs(x) < 1e-6 ? 1 : term[1] / x;
      Phasor.put(
          2 * sinc * lower.sizes[band] * upper.sizes[band + shift],
          0,
          upper.phases[band + shift] - lower.phases[band],
          term,
          0);
      double time = Math.min(0, lower.times[band]) + endTime;
      for (int d = 0; d < antennas.size(); d++) {
        double weight =
            antennas.get(d).banded(lower.grid).powers[band]
                * antennas.get(d).strain.usable(time, time);
        overlaps[d][at] += weight * term[0];
        overlaps[d][at + 1] += weight * term[1];
      }
    }
  }
}
