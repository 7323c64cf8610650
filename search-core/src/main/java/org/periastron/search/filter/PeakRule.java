package org.periastron.search.filter;

/** Which peaks a filter finds. A background holds only for the rule that it was measured with. */
public enum PeakRule {
  /** Those that show in the low band, unless a louder one is near in any stride. */
  USUAL,

  /**
   * Those of the whole band, unless a louder one is near in the same stride. A search that was
   * saved by the first release keeps to this.
   */
  FIRST_RELEASE
}
