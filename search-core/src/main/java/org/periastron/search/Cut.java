package org.periastron.search;

import java.io.Serializable;

/**
 * Where the templates of an early-warning search stop. Such a search is an ordinary search with
 * shorter templates, and all its times are those of the cut.
 *
 * @param nanoseconds before the merger; an integer, so that a cut can be a map's key
 */
public record Cut(long nanoseconds) implements Serializable {
  /** The templates are whole. */
  public static final Cut NONE = new Cut(0);

  public static Cut ofSeconds(double seconds) {
    return new Cut(Math.round(seconds * 1e9));
  }

  public double seconds() {
    return (double) nanoseconds / 1e9;
  }

  public boolean isEarly() {
    return nanoseconds > 0;
  }
}
