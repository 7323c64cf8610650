package org.periastron.formats.strain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;

/** A state vector or mask, and the bits that say whether the strain beside it is good. */
final class QualityChannel {
  /**
   * By the start of the name. For LIGO: good calibration, observing intent and no hardware
   * injection. For Virgo: the first two, and good data quality. Both are what the SGNL search
   * requires. For KAGRA: the interferometer is locked.
   */
  private static final Map<String, Long> USUAL =
      Map.of(
          "GDS-CALIB_STATE_VECTOR", 483L,
          "DCS-CALIB_STATE_VECTOR", 483L,
          "DQ_ANALYSIS_STATE_VECTOR", 1027L,
          "DET-DQ_STATE_VECTOR", 2L);

  private static final Pattern BIT_NAME = Pattern.compile("(?<!\\d)([1-4]?\\d):(\\w+)");

  /** For a GWOSC mask that does not name its bits. Only these have kept their places since S6. */
  private static final Map<String, Integer> FIRST_FLAGS = Map.of("DATA", 0, "CBC_CAT1", 1);

  /** In samples of strain: times are rounded to nanoseconds. */
  private static final double SLACK = 1e-2;

  private final String name;
  private final NavigableMap<GpsTime, Series> byStart = new TreeMap<>();
  private final long required;
  private final long vetoes;
  private @Nullable Series open;

  private QualityChannel(List<Series> series, long required, long vetoes) {
    name = series.get(0).channel();
    for (Series one : series) {
      Require.that(
          one.rate() <= 65_536, "the sample rate of " + name, one.rate(), "at most 65536 Hz");
      byStart.putIfAbsent(one.start(), one);
    }
    this.required = required;
    this.vetoes = vetoes;
  }

  /** Those of some channels that bear on one detector. */
  static List<QualityChannel> of(
      Map<String, List<Series>> channels, String detector, StrainSelection selection) {
    List<QualityChannel> found = new ArrayList<>();
    channels.forEach(
        (channel, series) -> {
          if (channel.startsWith(detector + ":")) {
            long required = selection.requiredBits().getOrDefault(channel, usualBits(channel));
            if (isMask(channel)) {
              required |= bitsOf(selection.qualityFlags(), series.get(0).unit());
            }
            long vetoes = selection.vetoBits().getOrDefault(channel, 0L);
            if (required != 0 || vetoes != 0) {
              found.add(new QualityChannel(series, required, vetoes));
            }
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

  /** Whether there is a rule for a channel, be it the usual one or that it does not count. */
  static boolean hasRule(String channel, StrainSelection selection) {
    return usualBits(channel) != 0
        || isMask(channel)
        || selection.requiredBits().containsKey(channel)
        || selection.vetoBits().containsKey(channel);
  }

  String name() {
    return name;
  }

  boolean overlaps(Series strain) {
    Map.Entry<GpsTime, Series> last = byStart.lowerEntry(strain.stop());
    return last != null && last.getValue().stop().compareTo(strain.start()) > 0;
  }

  /**
   * Makes NaN of the strain, from sample {@code first} after GPS zero, that this does not vouch
   * for.
   */
  void blank(double[] strain, long first, int rate) {
    GpsTime begins = GpsTime.of(first / rate, 0).plus((double) (first % rate) / rate);
    BitSet covered = new BitSet();
    BitSet bad = new BitSet();
    for (Series series :
        byStart
            .subMap(
                Objects.requireNonNullElse(byStart.floorKey(begins), begins),
                begins.plus((double) strain.length / rate))
            .values()) {
      double origin = series.start().secondsSince(begins) * rate;
      double step = rate / series.rate();
      long from = Math.max(0, (long) Math.floor((SLACK - origin) / step));
      long to =
          Math.min(series.length(), (long) Math.ceil((strain.length - SLACK - origin) / step));
      double[] values = from < to ? read(series, from, (int) (to - from)) : new double[0];
      for (int i = 0; i < values.length; i++) {
        double left = origin + (double) (from + i) * step;
        int low = (int) Math.max(0, Math.floor(left + SLACK));
        int high = (int) Math.min(strain.length, Math.ceil(left + step - SLACK));
        (isGood(values[i]) ? covered : bad).set(Math.min(low, high), high);
      }
    }
    covered.flip(0, strain.length);
    bad.or(covered);
    bad.stream().forEach(i -> strain[i] = Double.NaN);
  }

  void release() {
    if (open != null) {
      open.samples().release();
    }
  }

  @Override
  public String toString() {
    return name
        + (required == 0 ? "" : " has all of the bits " + required)
        + (required == 0 || vetoes == 0 ? "" : " and")
        + (vetoes == 0 ? "" : " has none of the bits " + vetoes);
  }

  private static long usualBits(String channel) {
    return USUAL.entrySet().stream()
        .filter(usual -> channel.startsWith(usual.getKey(), channel.indexOf(':') + 1))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  private static boolean isMask(String channel) {
    return channel.toUpperCase(Locale.ROOT).endsWith("DQMASK");
  }

  private double[] read(Series series, long from, int count) {
    if (!series.equals(open)) {
      release();
      open = series;
    }
    return series.samples().read(from, count);
  }

  /** Beyond 2^53 a value has lost its low bits. */
  private boolean isGood(double value) {
    return Math.abs(value) < 0x1p53
        && ((long) value & required) == required
        && ((long) value & vetoes) == 0;
  }

  /** Flags go by name, because their order differs between observing runs. */
  private static long bitsOf(List<String> flags, String legend) {
    Map<String, Integer> named = new LinkedHashMap<>();
    BIT_NAME
        .matcher(legend)
        .results()
        .forEach(bit -> named.put(bit.group(2), Integer.parseInt(bit.group(1))));
    Map<String, Integer> bits = named.isEmpty() ? new TreeMap<>(FIRST_FLAGS) : named;
    long wanted = 0;
    for (String flag : flags) {
      Integer bit = bits.get(flag.toUpperCase(Locale.ROOT));
      if (bit == null) {
        throw new IllegalArgumentException(
            "it has no quality flag "
                + flag
                + "; set conditioning.quality_flags to some of "
                + bits.keySet());
      }
      wanted |= 1L << bit;
    }
    return wanted;
  }
}
