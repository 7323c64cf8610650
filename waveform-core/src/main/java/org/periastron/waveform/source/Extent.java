package org.periastron.waveform.source;

import org.jspecify.annotations.Nullable;
import org.periastron.contract.Supported;

/**
 * How much of an inspiral to follow.
 *
 * @param start where to go back to; the source never starts later than its reference point, and
 *     starts there if this is null
 * @param end where to stop, if that comes before the last stable orbit
 */
@Supported
public record Extent(@Nullable Crossing start, @Nullable Crossing end) {
  /** From the reference point to the last stable orbit. */
  public static final Extent FROM_REFERENCE = new Extent(null, null);

  public static Extent from(Crossing start) {
    return new Extent(start, null);
  }
}
