package org.periastron.search.plan;

/** Which peaks a filter finds. A background holds only for the rule that it was measured with. */
public enum PeakRule {
  /** The peaks that show in the low band, unless the template has a louder peak within 0.1 s. */
  USUAL,
  /**
   * The peaks of the whole band, unless the template has a louder peak within 0.1 s and in the same
   * stride. A search that was saved by the first release keeps to this rule.
   */
  FIRST_RELEASE
}
