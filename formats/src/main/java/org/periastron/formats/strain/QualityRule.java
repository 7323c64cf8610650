package org.periastron.formats.strain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.periastron.formats.series.Series;

/** What the values of a state vector, a mask or an iDQ channel say of the strain beside it. */
public record QualityRule(Role role, long required, long vetoes) {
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
  private static final String FIRST_FLAGS = "0:DATA 1:CBC_CAT1";

  /**
   * For such a mask of injections. Before O1 a set bit marks an injection, and a clear bit since.
   */
  private static final String INJECTIONS_BEFORE_O1 = "0:HW 1:HW_CBC 2:HW_BURST 3:HW_CW 4:HW_STOCH";

  private static final String INJECTIONS =
      "0:NO_CBC_HW_INJ 1:NO_BURST_HW_INJ 2:NO_DETCHAR_HW_INJ 3:NO_CW_HW_INJ 4:NO_STOCH_HW_INJ";

  private static final long BEFORE_O1 = 1_100_000_000;

  /** The injections that look like signals. Continuous waves run through most of the data. */
  private static final Pattern TRANSIENT = Pattern.compile("CBC|BURST|DETCHAR");

  /** PyCBC Live's threshold on iDQ's false-alarm probability in O4. */
  private static final double IDQ_THRESHOLD = 0.001;

  /** What a channel is for. */
  enum Role {
    /** Strain counts only where the channel is there, and passes. */
    QUALITY,
    /** Strain does not count where the channel fails. */
    INJECTIONS,
    /** iDQ expects a glitch where this channel fails and its partner passes. */
    IDQ_FAP,
    IDQ_OK
  }

  /**
   * The channels of a detector that count wherever an observatory has them, unless they are named.
   */
  public static List<String> usualChannels(String detector) {
    return Stream.concat(
            USUAL.keySet().stream().sorted(),
            Stream.of("IDQ-FAP_OVL_10_2048", "IDQ-OK_OVL_10_2048"))
        .map(name -> detector + ":" + name)
        .toList();
  }

  /** Empty if the channel does not count. */
  static Optional<QualityRule> of(Series series, StrainSelection selection) {
    String channel = series.channel();
    long required = selection.requiredBits().getOrDefault(channel, usualBits(channel));
    long vetoes = selection.vetoBits().getOrDefault(channel, 0L);
    Role role = isNamed(channel, selection) ? Role.QUALITY : roleOf(channel);
    Map<Boolean, List<String>> ofInjections =
        selection.qualityFlags().stream()
            .collect(
                Collectors.partitioningBy(
                    flag -> flag.toUpperCase(Locale.ROOT).endsWith("_HW_INJ")));
    if (endsWith(channel, "DQMASK")) {
      required |= bitsOf(ofInjections.getOrDefault(false, List.of()), legend(series, FIRST_FLAGS));
    } else if (role == Role.INJECTIONS) {
      Map<String, Integer> legend =
          legend(series, series.start().seconds() < BEFORE_O1 ? INJECTIONS_BEFORE_O1 : INJECTIONS);
      List<String> named = ofInjections.getOrDefault(true, List.of());
      required =
          bitsOf(
                  named.stream()
                      .filter(flag -> legend.containsKey(flag.toUpperCase(Locale.ROOT)))
                      .toList(),
                  legend)
              | transients(legend, true);
      vetoes = transients(legend, false);
    }
    return Optional.of(new QualityRule(role, required, vetoes))
        .filter(rule -> rule.isIdq() || (rule.required | rule.vetoes) != 0);
  }

  /**
   * Whether there is a rule for a channel, be it the usual rule or that the channel does not count.
   */
  static boolean exists(String channel, StrainSelection selection) {
    return usualBits(channel) != 0
        || endsWith(channel, "DQMASK")
        || roleOf(channel) != Role.QUALITY
        || isNamed(channel, selection);
  }

  boolean isIdq() {
    return role == Role.IDQ_FAP || role == Role.IDQ_OK;
  }

  boolean passes(double value) {
    return switch (role) {
      case IDQ_FAP -> !(value <= IDQ_THRESHOLD);
      case IDQ_OK -> value > 0;
      // Beyond 2^53 a value has lost its low bits.
      case QUALITY, INJECTIONS ->
          Math.abs(value) < 0x1p53
              && ((long) value & required) == required
              && ((long) value & vetoes) == 0;
    };
  }

  @Override
  public String toString() {
    return (required == 0 ? "" : " has all of the bits " + required)
        + (required == 0 || vetoes == 0 ? "" : " and")
        + (vetoes == 0 ? "" : " has none of the bits " + vetoes);
  }

  private static Role roleOf(String channel) {
    if (endsWith(channel, "INJMASK")) {
      return Role.INJECTIONS;
    }
    return channel.contains(":IDQ-FAP")
        ? Role.IDQ_FAP
        : channel.contains(":IDQ-OK") ? Role.IDQ_OK : Role.QUALITY;
  }

  private static boolean isNamed(String channel, StrainSelection selection) {
    return selection.requiredBits().containsKey(channel)
        || selection.vetoBits().containsKey(channel);
  }

  private static long usualBits(String channel) {
    return USUAL.entrySet().stream()
        .filter(usual -> channel.startsWith(usual.getKey(), channel.indexOf(':') + 1))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  private static boolean endsWith(String channel, String capitals) {
    return channel.toUpperCase(Locale.ROOT).endsWith(capitals);
  }

  /** The bits by name, because their order differs between observing runs. */
  private static Map<String, Integer> legend(Series mask, String usual) {
    Map<String, Integer> bits = new LinkedHashMap<>();
    BIT_NAME
        .matcher(BIT_NAME.matcher(mask.unit()).find() ? mask.unit() : usual)
        .results()
        .forEach(bit -> bits.put(bit.group(2), Integer.parseInt(bit.group(1))));
    return bits;
  }

  /** The bits that say that there is no transient injection, or else that there is. */
  private static long transients(Map<String, Integer> legend, boolean absent) {
    return bitsOf(
        legend.keySet().stream()
            .filter(flag -> TRANSIENT.matcher(flag).find() && flag.startsWith("NO_") == absent)
            .toList(),
        legend);
  }

  private static long bitsOf(List<String> flags, Map<String, Integer> legend) {
    long wanted = 0;
    for (String flag : flags) {
      Integer bit = legend.get(flag.toUpperCase(Locale.ROOT));
      if (bit == null) {
        throw new IllegalArgumentException(
            "it has no quality flag "
                + flag
                + "; set conditioning.quality_flags to some of "
                + legend.keySet());
      }
      wanted |= 1L << bit;
    }
    return wanted;
  }
}
