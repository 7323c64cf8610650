package org.periastron.search.template;

import org.periastron.search.SearchSettings;

/** What the filter does differently for a bank that is filtered as it is, and for a coarse bank. */
public enum Grain {
  /** A peak is a result, so the filter gives up next to nothing. */
  FINE(2.5e-3, 1e-4, 0.9, 4, 0),

  /**
   * A peak is only where a refinement starts. The template may already miss a fifth of the SNR, so
   * the filter gives up 1% more, which makes the families larger and their references shorter.
   */
  COARSE(1e-2, 3e-3, 2, 2, 0.09);

  /** The largest loss, by {@link Grid#error}, that a family's member may have in one harmonic. */
  public final double mostError;

  /** The share of the dominant harmonic's power that may be left out of it. */
  final double dropped;

  /**
   * A part of a template passes a peak on if the part's SNR is within a margin of what it should
   * be, in standard deviations. A margin of 2 loses 2% of the peaks that lie at the threshold
   * itself. This is the first look's margin.
   */
  public final double firstMargin;

  /** The margin at an SNR that noise seldom reaches, where a wide margin costs little. */
  public final double safeMargin;

  /** A trigger's template ends at most this many seconds from the peak that it comes from. */
  public final double longestShift;

  Grain(
      double mostError,
      double dropped,
      double firstMargin,
      double safeMargin,
      double longestShift) {
    this.mostError = mostError;
    this.dropped = dropped;
    this.firstMargin = firstMargin;
    this.safeMargin = safeMargin;
    this.longestShift = longestShift;
  }

  public static Grain of(SearchSettings settings) {
    return settings.coarseRegions().isEmpty() ? FINE : COARSE;
  }
}
