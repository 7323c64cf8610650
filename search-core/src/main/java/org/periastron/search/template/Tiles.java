package org.periastron.search.template;

/**
 * The order in which a spectrum is held so that a vector sums several {@link Bands} at once. A tile
 * is 16 bands side by side. Its row k has the k-th bin of each band: 16 real parts, then 16
 * imaginary parts. A band with fewer bins than its tile has rows is filled up with zeros.
 */
public final class Tiles {
  public static final int BANDS = 16;
  public static final int ROW = 2 * BANDS;
  public static final int COUNT = (Bands.COUNT + BANDS - 1) / BANDS;

  /** The offset of each tile. A spare row before the tiles takes the bins that have no band. */
  public final int[] start = new int[COUNT + 1];

  /** The offset of each bin's real part. Its imaginary part is {@link #BANDS} further on. */
  public final int[] place;

  /** The first bin of each band. */
  public final float[] firstBin = new float[COUNT * BANDS];

  private final int scale;

  Tiles(int scale) {
    this.scale = scale;
    place = new int[scale * Partitioning.BINS];
    start[0] = ROW;
    for (int band = 0; band < Bands.COUNT; band++) {
      int tile = band / BANDS;
      int first = scale * Bands.firstBin(band);
      int width = scale * Bands.firstBin(band + 1) - first;
      firstBin[band] = first;
      start[tile + 1] = Math.max(start[tile + 1], start[tile] + width * ROW);
      for (int k = 0; k < width; k++) {
        place[first + k] = start[tile] + k * ROW + band % BANDS;
      }
    }
  }

  /** The tile that holds a frequency, or the nearest. */
  static int of(double frequency) {
    return Math.max(0, Math.min(COUNT - 1, Bands.of(frequency) / BANDS));
  }

  public float[] newSpectrum() {
    return new float[start[COUNT]];
  }

  /** The first bin of a tile; past the last tile, the number of bins. */
  public int binAt(int tile) {
    return scale * Bands.firstBin(Math.min(Bands.COUNT, tile * BANDS));
  }
}
