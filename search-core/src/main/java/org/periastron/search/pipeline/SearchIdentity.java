package org.periastron.search.pipeline;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import org.periastron.search.SearchSettings;
import org.periastron.search.filter.BankPlan;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Require;

/**
 * The bank and the settings that saved state depends on. State from one search is no use to
 * another.
 */
public record SearchIdentity(Map<String, String> parts) implements Serializable {
  public static SearchIdentity of(BankPlan bank) {
    SearchSettings settings = bank.settings();
    return new SearchIdentity(
        new TreeMap<>(
            Map.of(
                "the bank", bank.size() + " templates with checksum " + checksum(bank.slice(0, 1)),
                "search.model", settings.model().dynamics().toString(),
                "search.amplitudes", settings.model().radiation().toString(),
                "search.harmonics", settings.harmonics().toString(),
                "search.low_frequency_hz", Require.plain(settings.lowFrequency()),
                "search.snr_threshold", Require.plain(settings.snrThreshold()),
                "search.cluster_window_seconds", Require.plain(settings.clusterWindow()),
                "coincidence.detectors", settings.detectors().toString(),
                "coincidence.time_slides", Integer.toString(settings.timeSlides()),
                "coincidence.cluster_window_seconds", Require.plain(settings.candidateWindow()))));
  }

  /**
   * Checks that this search can carry on from one that was saved.
   *
   * @throws IllegalArgumentException naming each difference, if not
   */
  public void requireSameAs(SearchIdentity saved) {
    String differences =
        saved.parts.entrySet().stream()
            .filter(part -> !part.getValue().equals(parts.get(part.getKey())))
            .map(
                part ->
                    part.getKey()
                        + " was "
                        + part.getValue()
                        + " and is "
                        + parts.get(part.getKey()))
            .collect(Collectors.joining("; "));
    if (!differences.isEmpty()) {
      throw new IllegalArgumentException(
          "the savepoint is of another search: "
              + differences
              + ". Change that back, or start without the savepoint");
    }
  }

  private static String checksum(List<Template> templates) {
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
    return Long.toHexString(sum.getValue());
  }
}
