package org.periastron.search.template;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.periastron.waveform.signal.Phasor;

/**
 * The conjugate of a harmonic's spectrum over its {@link Reference}'s. The phase of either spectrum
 * runs through thousands of cycles, but neighbours pass each frequency at almost the same time, so
 * their ratio is smooth (Nitz et al. 2026). Within each of the {@link Bands} the ratio is a
 * geometric series, much as in relative binning (Zackay et al. 2018). At the k-th bin of a band it
 * is
 *
 * <pre>gain × exp(2πi turns) × [(1 + growth) exp(2πi step)]^k</pre>
 *
 * <p>times the fade at the harmonic's top.
 */
public final class Ratio {

  /** A gain changes by no more than this share of itself across a band. */
  private static final double STEEPEST = 0.6;

  private static final float NO_TOP = 2 * Grid.WIDE.bins();
  private static final int TURN = 1 << TemplateGroup.HALF;
  private static final int[] ONES =
      IntStream.range(0, Tiles.COUNT * Tiles.ROW)
          .map(i -> i % Tiles.ROW < Tiles.BANDS ? 0 : TemplateGroup.packed(1, 0))
          .toArray();

  public final Grid grid;
  public final int firstTile;
  public final int stopTile;

  /** The bin at which the fade reaches zero. */
  public final float topBin;

  /**
   * For each tile, 16 ints of phases and then 16 of magnitudes, one for each band. The upper and
   * lower halves of a phase int are turns and step, in 1/65,536 of a cycle. The halves of a
   * magnitude int are gain and growth, each as the top 16 bits of a float.
   */
  public final int[] packed;

  private Ratio(Reference reference, int stopTile, float topBin, int[] packed) {
    grid = reference.partitions.grid;
    firstTile = reference.firstTile;
    this.stopTile = stopTile;
    this.topBin = topBin;
    this.packed = packed;
  }

  /** The ratio 1, for a harmonic that is its own reference. */
  static Ratio one(Reference reference) {
    return new Ratio(reference, reference.stopTile, NO_TOP, ONES);
  }

  /** Fits a member's ratio. {@code ahead} is the member's phase less the reference's, by band. */
  static Ratio of(SampledTrack member, double[] ahead, SharedChirp chirp, Reference reference) {
    Grid grid = reference.partitions.grid;
    double top = member.track.highestFrequency();
    int stopTile = Math.max(reference.firstTile, Math.min(reference.stopTile, Tiles.of(top) + 1));
    double[] gains = new double[Bands.COUNT];
    Arrays.setAll(
        gains, band -> member.amplitude[band] / (chirp.amplitude(band) + Double.MIN_NORMAL));
    int[] packed = new int[(stopTile - reference.firstTile) * Tiles.ROW];
    for (int band = reference.firstTile * Tiles.BANDS;
        band < Math.min(member.stopBand, stopTile * Tiles.BANDS);
        band++) {
      // Below the harmonic's first band, the phase is extrapolated linearly and the gain is held.
      int known = Math.max(band, member.firstBand);
      double width = Bands.width(band);
      double back = Bands.centre(known) - Bands.edge(band);
      double slope = member.slope(ahead, known);
      double change =
          band < known || gains[band] == 0 ? 0 : width * member.slope(gains, band) / gains[band];
      double growth = Math.max(-STEEPEST, Math.min(STEEPEST, change)) / width;
      int at = index(band, reference.firstTile);
      packed[at] =
          fixed(slope * back - ahead[known]) << TemplateGroup.HALF
              | fixed(-slope * grid.binHertz());
      packed[at + Tiles.BANDS] =
          TemplateGroup.packed(
              (float) (gains[known] * Math.exp(-growth * back)),
              (float) (growth * grid.binHertz()));
    }
    return new Ratio(reference, stopTile, (float) (top / grid.binHertz()), packed);
  }

  /**
   * A member's loss to its delay ({@link Grid#error}) and to the curvature of its phase in a band.
   */
  static double error(SampledTrack member, PowerProfile profile, double[] ahead, Grid grid) {
    double error = 0;
    for (int band = profile.firstBand(); band < profile.stopBand(); band++) {
      double width = Bands.width(band);
      double bend = member.curvature(ahead, band) * width * width / 8;
      error +=
          profile.share(band)
              * (grid.error(member.slope(ahead, band) / (2 * Math.PI), Bands.centre(band))
                  + bend * bend);
    }
    return error;
  }

  /** How many seconds later than its reference the harmonic passes a band. */
  public double delay(int band) {
    return band / Tiles.BANDS < stopTile
        ? (short) packed[index(band, firstTile)] / (TURN * grid.binHertz())
        : 0;
  }

  /** How many bins the fade at the top takes. */
  public float fadeBins() {
    return (float) (TemplateTrack.FALL / grid.binHertz());
  }

  /** The complex ratio at the centre of a band, as one {@link TemplateGroup#packed} int. */
  public int packedAtCentre(int band) {
    if (band < firstTile * Tiles.BANDS || band >= stopTile * Tiles.BANDS) {
      return 0;
    }
    int angles = packed[index(band, firstTile)];
    int sizes = packed[index(band, firstTile) + Tiles.BANDS];
    double k = (Bands.centre(band) - Bands.edge(band)) / grid.binHertz();
    double[] z = new double[2];
    double gain = TemplateGroup.upper(sizes) * (1 + k * TemplateGroup.lower(sizes));
    double angle = 2 * Math.PI * ((angles >> TemplateGroup.HALF) + k * (short) angles) / TURN;
    Phasor.put(gain * fade(Bands.centre(band) / grid.binHertz()), 0, angle, z, 0);
    return TemplateGroup.packed((float) z[0], (float) z[1]);
  }

  /** Writes the ratio by bin, real part first, up to a bin. It is 0 outside the harmonic. */
  public void expand(float[] into, int stopBin) {
    Arrays.fill(into, 0, 2 * stopBin, 0);
    double[] z = new double[4];
    for (int band = firstTile * Tiles.BANDS;
        band < Math.min(Bands.COUNT, stopTile * Tiles.BANDS)
            && grid.scale * Bands.firstBin(band) < stopBin;
        band++) {
      int angles = packed[index(band, firstTile)];
      int sizes = packed[index(band, firstTile) + Tiles.BANDS];
      Phasor.put(
          TemplateGroup.upper(sizes), 0, 2 * Math.PI * (angles >> TemplateGroup.HALF) / TURN, z, 0);
      Phasor.put(1 + TemplateGroup.lower(sizes), 0, 2 * Math.PI * (short) angles / TURN, z, 2);
      for (int bin = grid.scale * Bands.firstBin(band);
          bin < Math.min(stopBin, grid.scale * Bands.firstBin(band + 1));
          bin++) {
        double fade = fade(bin);
        into[2 * bin] = (float) (fade * z[0]);
        into[2 * bin + 1] = (float) (fade * z[1]);
        double next = z[0] * z[2] - z[1] * z[3];
        z[1] = z[0] * z[3] + z[1] * z[2];
        z[0] = next;
      }
    }
  }

  long bytes() {
    return topBin == NO_TOP ? 0 : (long) Integer.BYTES * packed.length;
  }

  private double fade(double bin) {
    double x = (topBin - bin) * (grid.binHertz() / TemplateTrack.FALL);
    return x >= 1 ? 1 : x <= 0 ? 0 : x * x * (3 - 2 * x);
  }

  private static int index(int band, int firstTile) {
    return (band / Tiles.BANDS - firstTile) * Tiles.ROW + band % Tiles.BANDS;
  }

  private static int fixed(double radians) {
    return (int) (Math.round(radians * (TURN / (2 * Math.PI))) & (TURN - 1));
  }
}
