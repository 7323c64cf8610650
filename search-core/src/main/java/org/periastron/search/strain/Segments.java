package org.periastron.search.strain;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.contract.Supported;

/** A segment list: intervals of time, in order and apart. */
@Supported
public final class Segments implements Serializable {
  public static final Segments NONE = new Segments(new long[0]);
  public static final Segments ALWAYS = of(Interval.ALWAYS);

  private static final long serialVersionUID = 1;

  /** The starts and the ends in turn, in GPS nanoseconds. They rise strictly. */
  private final long[] edges;

  private Segments(long[] edges) {
    this.edges = edges;
  }

  public static Segments of(Interval interval) {
    return of(Stream.of(interval));
  }

  /** The union of intervals in any order. */
  public static Segments of(Stream<Interval> intervals) {
    List<Interval> sorted =
        intervals
            .filter(one -> one.seconds() > 0)
            .sorted(Comparator.comparing(Interval::from))
            .toList();
    long[] edges = new long[2 * sorted.size()];
    int count = 0;
    for (Interval next : sorted) {
      if (count == 0 || next.from().totalNanoseconds() > edges[count - 1]) {
        edges[count] = next.from().totalNanoseconds();
        count += 2;
      }
      edges[count - 1] = Math.max(edges[count - 1], next.to().totalNanoseconds());
    }
    return new Segments(Arrays.copyOf(edges, count));
  }

  public Stream<Interval> stream() {
    return IntStream.range(0, edges.length / 2).mapToObj(this::interval);
  }

  /** The parts that lie within an interval. */
  public Stream<Interval> within(Interval bounds) {
    return IntStream.range(passed(bounds.from()) / 2, (passed(bounds.to()) + 1) / 2)
        .mapToObj(this::interval)
        .map(
            one ->
                new Interval(
                    Collections.max(List.of(one.from(), bounds.from())),
                    Collections.min(List.of(one.to(), bounds.to()))))
        .filter(one -> one.seconds() > 0);
  }

  public boolean contains(GpsTime time) {
    return passed(time) % 2 == 1;
  }

  public boolean isEmpty() {
    return edges.length == 0;
  }

  public double seconds() {
    return stream().mapToDouble(Interval::seconds).sum();
  }

  /** From its first start to its last end; empty if it is empty. */
  public Optional<Interval> extent() {
    return isEmpty()
        ? Optional.empty()
        : Optional.of(new Interval(new GpsTime(edges[0]), new GpsTime(edges[edges.length - 1])));
  }

  public Segments or(Segments other) {
    return of(Stream.concat(stream(), other.stream()));
  }

  public Segments and(Segments other) {
    return of(other.stream().flatMap(this::within));
  }

  public Segments without(Segments other) {
    long[] gaps = new long[other.edges.length + 2];
    System.arraycopy(other.edges, 0, gaps, 1, other.edges.length);
    gaps[gaps.length - 1] = Interval.ALWAYS.to().totalNanoseconds();
    return and(new Segments(gaps));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Segments that && Arrays.equals(edges, that.edges);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(edges);
  }

  @Override
  public String toString() {
    return stream().toList().toString();
  }

  private Interval interval(int index) {
    return new Interval(new GpsTime(edges[2 * index]), new GpsTime(edges[2 * index + 1]));
  }

  /** How many edges are at or before a time. */
  private int passed(GpsTime time) {
    return Math.abs(Arrays.binarySearch(edges, time.totalNanoseconds()) + 1);
  }
}
