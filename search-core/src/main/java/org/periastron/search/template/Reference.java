package org.periastron.search.template;

/**
 * A harmonic that is filtered in full, for a lone template or for a whole family. It knows when it
 * passes through each of the {@link Bands}, so that an SNR can be normalised by the part that lies
 * on valid data.
 */
public final class Reference {
  /** A band rings for about this long, in seconds, either side of when the track crosses it. */
  private static final double RINGING = 1.0 / 32;

  /** A window spreads a partition this many hertz below the track. */
  private static final double SKIRT = 4;

  public final TemplateGroup partitions;

  /** This harmonic's lane in the group. */
  public final int lane;

  public final int firstBand;
  public final int firstTile;
  public final int stopTile;

  /** When the harmonic enters and leaves each band, in cells from the template's end. */
  private final int[] enters;

  private final int[] leaves;

  Reference(Chirp chirp, TemplateGroup partitions, int lane) {
    this.partitions = partitions;
    this.lane = lane;
    TemplateTrack track = chirp.timing();
    firstTile = Tiles.of(track.lowestFrequency() - SKIRT);
    double topHertz = (partitions.stopBin(lane) - 1) * partitions.grid.binHertz();
    stopTile = Math.max(firstTile, Tiles.of(topHertz) + 1);
    firstBand = Bands.of(track.lowestFrequency());
    enters = new int[Bands.of(chirp.highestFrequency()) + 1 - firstBand];
    leaves = new int[enters.length];
    for (int i = 0; i < enters.length; i++) {
      double from = track.time(Bands.edge(firstBand + i)) - RINGING;
      double to = track.lastTime(Bands.edge(firstBand + i + 1)) + RINGING;
      enters[i] = (int) Math.floor(from * Partitioning.CELLS_PER_SECOND);
      leaves[i] = (int) Math.ceil(to * Partitioning.CELLS_PER_SECOND);
    }
  }

  public int stopBand() {
    return firstBand + enters.length;
  }

  public int enters(int band) {
    return enters[band - firstBand];
  }

  public int leaves(int band) {
    return leaves[band - firstBand];
  }

  /** The memory that it takes, with its lane's part of the group. */
  public long bytes() {
    return partitions.bytes() / partitions.size() + 2L * Integer.BYTES * enters.length;
  }
}
