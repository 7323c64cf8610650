package org.periastron.cli.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.periastron.contract.Require;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.Segments;

/** Cuts strain into abutting intervals of equal cost. A second costs one for each detector. */
public final class Chunks {
  private Chunks() {}

  /**
   * Each interval has some strain.
   *
   * @param strain each detector's whole seconds
   * @throws IllegalArgumentException if there are fewer seconds than chunks
   */
  public static List<Interval> cut(List<Segments> strain, Interval bounds, int count) {
    Segments any = strain.stream().reduce(Segments.NONE, Segments::or).and(Segments.of(bounds));
    Interval whole = any.extent().orElseThrow();
    ToDoubleFunction<GpsTime> cost =
        until ->
            strain.stream()
                .flatMap(one -> one.within(new Interval(whole.from(), until)))
                .mapToDouble(Interval::seconds)
                .sum();
    double each = cost.applyAsDouble(whole.to()) / count;
    Require.that(each > strain.size(), "--chunks", count, "fewer than the seconds of strain");
    List<Interval> chunks = new ArrayList<>();
    GpsTime from = whole.from();
    for (int chunk = 1; chunk < count; chunk++) {
      long low = from.seconds();
      long high = whole.to().seconds();
      while (high - low > 1) {
        long middle = (low + high) / 2;
        if (cost.applyAsDouble(GpsTime.of(middle, 0)) < chunk * each - 1e-6) {
          low = middle;
        } else {
          high = middle;
        }
      }
      chunks.add(new Interval(from, GpsTime.of(high, 0)));
      from = GpsTime.of(high, 0);
    }
    chunks.add(new Interval(from, whole.to()));
    return chunks;
  }
}
