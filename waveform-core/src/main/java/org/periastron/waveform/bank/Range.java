package org.periastron.waveform.bank;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;

/** The values from one to another, both included. They may be the same. */
@Supported
public record Range(double low, double high) implements Serializable {
  public static final Range ZERO = new Range(0, 0);

  /** For a positive quantity that is left free. */
  public static final Range ANY = new Range(0, Double.POSITIVE_INFINITY);

  public Range {
    if (!(low <= high)) {
      throw new IllegalArgumentException(
          "the range %s:%s runs backwards; it must be LOW:HIGH"
              .formatted(Require.plain(low), Require.plain(high)));
    }
  }

  public static Range spanning(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return new Range(all.getMin(), all.getMax());
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** The value a share of the way up. */
  double at(double share) {
    return Math.min(high, low + share * (high - low));
  }

  @Override
  public String toString() {
    return Require.plain(low) + ":" + Require.plain(high);
  }
}
