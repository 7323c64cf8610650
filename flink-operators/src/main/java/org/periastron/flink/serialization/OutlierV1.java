package org.periastron.flink.serialization;

import org.periastron.search.statistic.Outlier;

/** The saved form of an outlier. */
record OutlierV1(long second, int detector, int bin, float excess) {
  static OutlierV1 of(Outlier outlier) {
    return new OutlierV1(outlier.second(), outlier.detector(), outlier.bin(), outlier.excess());
  }

  Outlier restored() {
    return new Outlier(second, detector, bin, excess);
  }
}
