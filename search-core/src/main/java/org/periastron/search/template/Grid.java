package org.periastron.search.template;

import org.periastron.waveform.bank.Template;

/**
 * A grid of the uniformly partitioned overlap-save convolution (Stockham 1966).
 *
 * <p>A harmonic is cut by half-overlapping Hann windows into partitions, counted back from its end.
 * Data is cut into blocks twice as long and as far apart, counted back from the newest. With H_p
 * and D_p their spectra, Σ_p conj(H_p) D_p is the spectrum of a circular correlation, of which one
 * half is free of wrap-around. That half holds the stride. Times within a template are measured
 * from its end, so they are negative.
 */
public enum Grid {
  /** For the dominant harmonic. Blocks are 2 s long, and the good half is the stride itself. */
  DOMINANT(1),

  /**
   * For the others. Blocks are 4 s long, which leaves half a second either side of the stride:
   * neighbours are further apart in their weak harmonics.
   */
  WEAK(2),

  /**
   * For those of a family of long templates. Blocks of 8 s leave 1.5 s either side, which doubles
   * the family.
   */
  WIDE(4);

  /** A template rings, or rings down, for this many seconds past its end. */
  public static final double AFTER_THE_END = 0.25;

  /** A shorter template's partitions are too few to pay for their finer bins. */
  private static final double WIDE_FROM_SECONDS = 20;

  /** How many of its bins make one of the {@link Partitioning}, and the seconds of a window. */
  public final int scale;

  @SuppressWarnings("ImmutableEnumChecker") // Its tables are never written to.
  public final Tiles tiles;

  Grid(int scale) {
    this.scale = scale;
    tiles = new Tiles(scale);
  }

  /** That of a harmonic of a lone template. */
  public static Grid of(int j) {
    return j == 2 ? DOMINANT : WEAK;
  }

  /** That of a harmonic of a family, by its centre. */
  public static Grid ofFamily(int j, Template centre, double lowHertz) {
    return j != 2 && centre.roughDuration(lowHertz) >= WIDE_FROM_SECONDS ? WIDE : of(j);
  }

  public int bins() {
    return scale * Partitioning.BINS;
  }

  public double binHertz() {
    return Partitioning.BIN_HERTZ / scale;
  }

  /** Between partitions, in seconds. */
  public double hop() {
    return scale / 2.0;
  }

  /** When a partition's block starts, for a template that ends at the start of the stride. */
  double blockStart(int partition) {
    return AFTER_THE_END + 1 - 2 * scale - hop() * partition;
  }

  double windowStart(int partition) {
    return blockStart(partition) + spare();
  }

  /**
   * What it costs to take a share of a template's power from a reference that is some seconds early
   * or late at a frequency. A window's tail wraps around, most at the ends of the stride: that
   * loses some signal, and picks up noise, whose power counts five times. The first look takes the
   * dominant harmonic's ratio as constant within a band, and what that loses counts two fifths.
   */
  public double error(double delay, double hertz) {
    double x = Math.max(0, Math.abs(delay) - spare()) / scale;
    double across = this == DOMINANT ? 2 * Math.PI * delay * hertz * Bands.WIDTH : 0;
    return Math.min(10, x * x * x * (6.6 + 400 * x * x) + 0.4 * across * across / 24);
  }

  private double spare() {
    return (scale - 1) / 2.0;
  }
}
