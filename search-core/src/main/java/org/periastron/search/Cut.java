package org.periastron.search;

import java.io.Serializable;

/**
 * Where the templates of an early-warning search stop. Such a search is an ordinary one of shorter
 * templates, and all its times are those of the cut.
 *
 * @param seconds before the merger
 * @param trials how many cuts are searched side by side
 */
public record Cut(double seconds, int trials) implements Serializable {
  /** That of whole templates. */
  public static final Cut NONE = new Cut(0, 1);

  public static Cut of(SearchSettings settings) {
    return settings.cut();
  }

  public SearchSettings applyTo(SearchSettings settings) {
    return settings.withCut(this);
  }

  public boolean isEarly() {
    return seconds > 0;
  }
}
