package org.periastron.flink.serialization;

import java.util.List;
import org.periastron.search.coincidence.LogSum;
import org.periastron.search.coincidence.ZeroLagSum;

/** The saved form of a {@link ZeroLagSum}. */
record SumV1(
    TimeV1 time,
    boolean single,
    int circularTop,
    List<Long> circular,
    int eccentricTop,
    List<Long> eccentric) {
  static SumV1 of(ZeroLagSum sum) {
    return new SumV1(
        TimeV1.of(sum.time()),
        sum.single(),
        sum.circular().top(),
        sum.circular().levels(),
        sum.eccentric().top(),
        sum.eccentric().levels());
  }

  ZeroLagSum restored() {
    return new ZeroLagSum(
        time.restored(),
        single,
        new LogSum(circularTop, circular),
        new LogSum(eccentricTop, eccentric));
  }
}
