package org.periastron.search.coincidence;

/**
 * The GPS time up to which coincidence may go.
 *
 * @param second every detector that is waited for has been heard from up to this GPS second
 * @param ended whether the data of the last of them has just ended
 * @param rewound whether it has just gone back, with a detector whose clock had jumped ahead.
 *     Whatever is under way is then closed or dropped, and only what has been learned is kept.
 */
public record NetworkWatermark(long second, boolean ended, boolean rewound) {
  public NetworkWatermark(long second, boolean ended) {
    this(second, ended, false);
  }
}
