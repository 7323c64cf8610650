package org.periastron.search.filter;

/** Which louder peaks of a template make a nearby peak of it count as a side lobe. */
public enum SideLobes {
  /** Any, whichever stride it is in. */
  ACROSS_STRIDES,

  /**
   * Only those in the same stride. A search whose saved background was measured so keeps to this,
   * since zero lag and the slides must be treated alike.
   */
  WITHIN_A_STRIDE
}
