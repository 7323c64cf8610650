package org.periastron.search.identity;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import org.periastron.search.SearchSettings;
import org.periastron.search.ranking.RankingStatistic;
import org.periastron.search.template.BankPlan;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * The bank and the settings that saved state depends on. State from one search is no use to
 * another.
 *
 * <p>Each part is a component, so a new one cannot be left out of the comparison, and the reader of
 * every older form of the state must give the value that it had then.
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
    RankingStatistic.Kind statistic,
    boolean rounded)
    implements Serializable {

  /** The templates that are searched, and the CRC-32 of their ids and parameters. */
  public record Bank(int templates, long checksum) implements Serializable {
    @Override
    public String toString() {
      return templates + " templates with checksum " + Long.toHexString(checksum);
    }
  }

  public static SearchIdentity of(BankPlan bank) {
    SearchSettings settings = bank.settings();
    return new SearchIdentity(
        new Bank(bank.size(), checksum(bank.slice(0, 1))),
        settings.model(),
        settings.harmonics(),
        settings.lowFrequency(),
        settings.snrThreshold(),
        settings.clusterWindow(),
        settings.detectors(),
        settings.timeSlides(),
        settings.candidateWindow(),
        RankingStatistic.kindOf(settings),
        false);
  }

  /**
   * Checks that this search can carry on from one that was saved.
   *
   * @throws IllegalArgumentException naming each difference, if not
   */
  public void requireSameAs(SearchIdentity saved) {
    SearchIdentity now = saved.rounded ? toSevenDigits() : this;
    if (!now.equals(saved)) {
      Map<String, Object> before = saved.byKey();
      throw new IllegalArgumentException(
          "the savepoint is of another search: "
              + now.byKey().entrySet().stream()
                  .filter(part -> !part.getValue().equals(before.get(part.getKey())))
                  .map(
                      part ->
                          part.getKey()
                              + " was "
                              + before.get(part.getKey())
                              + " and is "
                              + part.getValue())
                  .collect(Collectors.joining("; "))
              + ". Change that back, or start without the savepoint");
    }
  }

  /** The parts under the names that a user knows them by. */
  private Map<String, Object> byKey() {
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("the bank", bank);
    parts.put("search.model", model.dynamics());
    parts.put("search.amplitudes", model.radiation());
    parts.put("search.harmonics", harmonics);
    parts.put("search.low_frequency_hz", lowFrequency);
    parts.put("search.snr_threshold", snrThreshold);
    parts.put("search.cluster_window_seconds", clusterWindow);
    parts.put("coincidence.detectors", detectors);
    parts.put("coincidence.time_slides", timeSlides);
    parts.put("coincidence.cluster_window_seconds", candidateWindow);
    parts.put("the ranking statistic", statistic);
    return parts;
  }

  private SearchIdentity toSevenDigits() {
    DoubleUnaryOperator round =
        value -> BigDecimal.valueOf(value).round(MathContext.DECIMAL32).doubleValue();
    return new SearchIdentity(
        bank,
        model,
        harmonics,
        round.applyAsDouble(lowFrequency),
        round.applyAsDouble(snrThreshold),
        round.applyAsDouble(clusterWindow),
        detectors,
        timeSlides,
        round.applyAsDouble(candidateWindow),
        statistic,
        true);
  }

  private static long checksum(List<Template> templates) {
    CRC32 sum = new CRC32();
    for (Template template :
        templates.stream().sorted(Comparator.comparingInt(Template::id)).toList()) {
      Binary binary = template.binary();
      ByteBuffer row = ByteBuffer.allocate(7 * Double.BYTES);
      DoubleStream.of(
              template.id(),
              binary.mass1(),
              binary.mass2(),
              binary.spin1z(),
              binary.spin2z(),
              template.eccentricity(),
              template.referenceFrequency())
          .forEach(value -> row.putDouble(value + 0.0));
      sum.update(row.array());
    }
    return sum.getValue();
  }
}
