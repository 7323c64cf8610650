package org.periastron.search.template;

import org.periastron.waveform.bank.Template;

/**
 * A grid of the uniformly partitioned overlap-save convolution (Stockham 1966).
 *
 * <p>A harmonic is split by half-overlapping Hann windows into partitions, counted back from its
 * end. Data is split into blocks, counted back from the newest, which are twice as long as a window
 * and have the same spacing. With H_p and D_p their spectra, Σ_p conj(H_p) D_p is the spectrum of a
 * circular correlation, of which one half is free of wrap-around. That half holds the stride. Times
 * within a template are measured from its end, so they are negative.
 */
public enum Grid {
  /**
   * For the dominant harmonic. Blocks are 2 s long, and the half free of wrap-around is the stride.
   */
  DOMINANT(1),

  /**
   * For the side harmonics. Blocks are 4 s long, which leaves 0.5 s either side of the stride. That
   * room is needed because a family's members are further apart in time in their side harmonics.
   */
  WEAK(2),

  /**
   * For the side harmonics of a family of long templates. Blocks of 8 s leave 1.5 s either side of
   * the stride, which doubles the size of a family.
   */
  WIDE(4);

  /** A template rings, or rings down, for this many seconds past its end. */
  public static final double AFTER_THE_END = 0.25;

  /** A shorter template than this has too few partitions to pay for WIDE's finer bins. */
  private static final double WIDE_FROM_SECONDS = 20;

  /** The length of a window in seconds, and so this grid's bins in a {@link Partitioning} bin. */
  public final int scale;

  @SuppressWarnings("ImmutableEnumChecker") // Its tables are never written to.
  public final Tiles tiles;

  Grid(int scale) {
    this.scale = scale;
    tiles = new Tiles(scale);
  }

  /** The grid of harmonic j of a lone template. */
  public static Grid of(int j) {
    return j == 2 ? DOMINANT : WEAK;
  }

  /** The grid of harmonic j of a family, which depends on the duration of the family's centre. */
  public static Grid ofFamily(int j, Template centre, double lowHertz) {
    return j != 2 && centre.roughDuration(lowHertz) >= WIDE_FROM_SECONDS ? WIDE : of(j);
  }

  public int bins() {
    return scale * Partitioning.BINS;
  }

  public double binHertz() {
    return Partitioning.BIN_HERTZ / scale;
  }

  /** The time between partitions, in seconds. */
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
   * The fractional loss of SNR, for each unit of power at a frequency f, if a member passes f a
   * time τ = {@code delay} away from its reference:
   *
   * <pre>x³ (6.6 + 400 x²) + 0.4 (2π τ Δf)² / 24</pre>
   *
   * <p>Here x is the part of |τ| beyond the block's spare room, in windows, and Δf is the width of
   * a band. The first term is the wrap-around of a window's tail, worst at the ends of the stride:
   * it loses signal, and picks up noise, whose power is weighted by 5. The second term, for the
   * dominant harmonic only, is what the first look loses by holding the ratio constant within a
   * band, weighted by 0.4.
   */
  public double error(double delay, double hertz) {
    double x = Math.max(0, Math.abs(delay) - spare()) / scale;
    double across = this == DOMINANT ? 2 * Math.PI * delay * hertz * Bands.WIDTH : 0;
    return Math.min(10, x * x * x * (6.6 + 400 * x * x) + 0.4 * across * across / 24);
  }

  /** The seconds either side of the stride that are also free of wrap-around. */
  private double spare() {
    return (scale - 1) / 2.0;
  }
}
