package org.periastron.formats.strain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;

/** A state vector, a mask or an iDQ channel, laid over the samples of the strain beside it. */
final class QualityChannel {

  /** In samples of strain: times are rounded to nanoseconds. */
  private static final double SLACK = 1e-2;

  private final String name;
  private final NavigableMap<GpsTime, Series> byStart = new TreeMap<>();
  private final QualityRule rule;
  private @Nullable Series open;

  private QualityChannel(List<Series> series, QualityRule rule) {
    name = series.get(0).channel();
    for (Series one : series) {
      Require.that(
          one.rate() <= 65_536, "the sample rate of " + name, one.rate(), "at most 65536 Hz");
      byStart.putIfAbsent(one.start(), one);
    }
    this.rule = rule;
  }

  /** Those of some channels that bear on one detector. */
  static List<QualityChannel> of(
      Map<String, List<Series>> channels, String detector, StrainSelection selection) {
    List<QualityChannel> found = new ArrayList<>();
    channels.forEach(
        (channel, series) -> {
          if (channel.startsWith(detector + ":")) {
            QualityRule.of(series.get(0), selection)
                .ifPresent(rule -> found.add(new QualityChannel(series, rule)));
          }
        });
    return found;
  }

  /** Refuses a detector's channels if one is missing whose bits the configuration names. */
  static void requireNamed(List<QualityChannel> found, String detector, StrainSelection selection) {
    Stream.of(selection.requiredBits(), selection.vetoBits())
        .flatMap(rules -> rules.entrySet().stream())
        .filter(rule -> rule.getKey().startsWith(detector + ":") && rule.getValue() != 0)
        .map(Map.Entry::getKey)
        .filter(channel -> found.stream().noneMatch(one -> one.name.equals(channel)))
        .forEach(
            channel -> {
              throw new IllegalArgumentException(
                  "it has no channel " + channel + ", whose bits the configuration names");
            });
  }

  String name() {
    return name;
  }

  boolean overlaps(Series strain) {
    Map.Entry<GpsTime, Series> last = byStart.lowerEntry(strain.stop());
    return last != null && last.getValue().stop().compareTo(strain.start()) > 0;
  }

  QualityRule rule() {
    return rule;
  }

  /** Whether it is the iDQ channel that says when another iDQ channel can be believed. */
  boolean vouchesFor(QualityChannel other) {
    return rule.role() == QualityRule.Role.IDQ_OK
        && name.replace(":IDQ-OK", ":IDQ-FAP").equals(other.name);
  }

  /**
   * Among {@code count} samples of strain from sample {@code first} after GPS zero, those where the
   * channel fails its rule. A channel that must vouch for the strain also fails where it is absent.
   */
  BitSet failing(long first, int count, int rate) {
    GpsTime begins = GpsTime.of(first / rate, 0).plus((double) (first % rate) / rate);
    BitSet covered = new BitSet();
    BitSet bad = new BitSet();
    for (Series series :
        byStart
            .subMap(
                Objects.requireNonNullElse(byStart.floorKey(begins), begins),
                begins.plus((double) count / rate))
            .values()) {
      double origin = series.start().secondsSince(begins) * rate;
      double step = rate / series.rate();
      long from = Math.max(0, (long) Math.floor((SLACK - origin) / step));
      long to = Math.min(series.length(), (long) Math.ceil((count - SLACK - origin) / step));
      double[] values = from < to ? read(series, from, (int) (to - from)) : new double[0];
      for (int i = 0; i < values.length; i++) {
        double left = origin + (double) (from + i) * step;
        int low = (int) Math.max(0, Math.floor(left + SLACK));
        int high = (int) Math.min(count, Math.ceil(left + step - SLACK));
        (rule.passes(values[i]) ? covered : bad).set(Math.min(low, high), high);
      }
    }
    if (rule.role() == QualityRule.Role.QUALITY || rule.role() == QualityRule.Role.IDQ_OK) {
      covered.flip(0, count);
      bad.or(covered);
    }
    return bad;
  }

  void release() {
    if (open != null) {
      open.samples().release();
    }
  }

  @Override
  public String toString() {
    return name + rule;
  }

  private double[] read(Series series, long from, int count) {
    if (!series.equals(open)) {
      release();
      open = series;
    }
    return series.samples().read(from, count);
  }
}
