package org.periastron.search.filter;

import org.periastron.search.template.TemplateGroup;

/** One detector's data, as it is met by the templates that end in one stride. */
interface StrideData {
  /**
   * Writes Σ_p conj(H_p) D_p for a group of one lane, in {@link Tiles}, from one bin up to another.
   */
  void sumProducts(TemplateGroup group, int fromBin, int stopBin, float[] tiled);

  ValidDataMask mask();

  /** The amplitude of the latest noise, over that of the reference noise. */
  double noiseLevel();

  Surroundings surroundings();
}
