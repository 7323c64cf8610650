package org.periastron.search.identity;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.StatisticTraits;
import org.periastron.waveform.WaveformModel;

/**
 * The bank and the settings that saved state depends on. State from one search is no use to
 * another.
 *
 * <p>Each setting is a component of the record, so adding a setting forces the reader of every
 * older saved form to supply its value.
 *
 * @param rounded whether the real numbers are known only to seven digits
 */
public record SearchIdentity(
    Bank bank,
    WaveformModel model,
    List<Integer> harmonics,
    double lowFrequency,
    double snrThreshold,
    double clusterWindow,
    List<String> detectors,
    int timeSlides,
    double candidateWindow,
    Statistic statistic,
    double circularShare,
    double quietPeakRate,
    double backgroundDays,
    boolean rounded)
    implements Serializable {

  /** The templates that are searched, and the CRC-32 of their ids and parameters. */
  public record Bank(int templates, long checksum) implements Serializable {
    @Override
    public String toString() {
      return templates + " templates with checksum " + Long.toHexString(checksum);
    }
  }

  public static SearchIdentity of(SearchPlan plan) {
    return of(new Bank(plan.bank().size(), plan.bank().checksum()), plan.settings())
        .rankedBy(plan.rules().statistic());
  }

  public static SearchIdentity of(Bank bank, SearchSettings settings) {
    return new SearchIdentity(
        bank,
        settings.model(),
        settings.harmonics(),
        settings.lowFrequency(),
        settings.snrThreshold(),
        settings.clusterWindow(),
        settings.detectors(),
        settings.timeSlides(),
        settings.candidateWindow(),
        settings.statistic(),
        settings.circularShare(),
        settings.quietPeakRate(bank.templates),
        settings.backgroundDays(),
        false);
  }

  /**
   * Checks that this search can carry on from one that was saved.
   *
   * @throws IllegalArgumentException naming each difference, if not
   */
  public void requireSameAs(SearchIdentity saved) {
    Map<String, Object> before = saved.byKey(false);
    Map<String, Object> now = byKey(saved.rounded);
    if (!now.equals(before)) {
      throw new IllegalArgumentException(
          "the savepoint is of another search: "
              + differences(before, now)
              + ". Change that back, or start without the savepoint");
    }
  }

  /** The same search with another statistic. */
  public SearchIdentity rankedBy(Statistic other) {
    return new SearchIdentity(
        bank,
        model,
        harmonics,
        lowFrequency,
        snrThreshold,
        clusterWindow,
        detectors,
        timeSlides,
        candidateWindow,
        other,
        circularShare,
        quietPeakRate,
        backgroundDays,
        rounded);
  }

  /** The bank and every setting as text, by name. */
  public Map<String, String> inWords() {
    Map<String, String> parts = new LinkedHashMap<>();
    byKey(false)
        .forEach(
            (key, value) ->
                parts.put(
                    key, value instanceof Double real ? Require.plain(real) : value.toString()));
    return parts;
  }

  /** The entries of {@link #inWords} that a noise model depends on. */
  public Map<String, String> behindTheStatistic() {
    Map<String, String> parts = inWords();
    List.of("coincidence.detectors", "coincidence.time_slides", "coincidence.background_days")
        .forEach(parts::remove);
    return parts;
  }

  /** The statistic that some entries of {@link #inWords} name. */
  public static Optional<Statistic> statisticIn(Map<String, String> parts) {
    return Arrays.stream(Statistic.values())
        .filter(each -> each.toString().equals(parts.get("coincidence.statistic")))
        .findFirst();
  }

  /** Says what has changed between two sets of parts. */
  public static String differences(Map<String, ?> before, Map<String, ?> now) {
    return Stream.concat(now.keySet().stream(), before.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(now.get(key), before.get(key)))
        .map(key -> key + " was " + orUnset(before.get(key)) + " and is " + orUnset(now.get(key)))
        .collect(Collectors.joining("; "));
  }

  private static Object orUnset(@Nullable Object value) {
    return Objects.requireNonNullElse(value, "unset");
  }

  /** The parts under the names that a user knows them by. */
  private Map<String, Object> byKey(boolean toSevenDigits) {
    DoubleUnaryOperator round =
        value ->
            toSevenDigits
                ? BigDecimal.valueOf(value).round(MathContext.DECIMAL32).doubleValue()
                : value;
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("the bank", bank);
    parts.put("search.model", model.dynamics());
    parts.put("search.amplitudes", model.radiation());
    parts.put("search.harmonics", harmonics);
    parts.put("search.low_frequency_hz", round.applyAsDouble(lowFrequency));
    parts.put("search.snr_threshold", round.applyAsDouble(snrThreshold));
    parts.put("search.cluster_window_seconds", round.applyAsDouble(clusterWindow));
    parts.put("coincidence.detectors", detectors);
    parts.put("coincidence.time_slides", timeSlides);
    parts.put("coincidence.cluster_window_seconds", round.applyAsDouble(candidateWindow));
    parts.put("coincidence.statistic", statistic);
    StatisticTraits traits = StatisticTraits.of(statistic);
    if (traits.hasPrior()) {
      parts.put("coincidence.circular_share", circularShare);
      if (traits.hasQuietPeaks()) {
        parts.put("coincidence.quiet_peaks_hz", quietPeakRate);
      }
      parts.put("coincidence.background_days", backgroundDays);
    }
    return parts;
  }
}
