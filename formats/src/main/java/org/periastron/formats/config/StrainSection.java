package org.periastron.formats.config;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.periastron.contract.Require;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.StrainSegment;

/**
 * The settings that say which channels hold the strain and its quality, and where live strain comes
 * from.
 */
final class StrainSection {
  private static final int ARRAKIS_PORT = 31_206;

  private StrainSection() {}

  static StrainSelection selection(Entries entries) {
    return new StrainSelection(
        entries.list("strain.channels", StrainSelection::requireChannels).orElse(List.of()),
        entries
            .list("conditioning.quality_flags", flags -> flags)
            .orElse(List.of("DATA", "CBC_CAT1")),
        entries.list("strain.required_bits", StrainSection::bits).orElse(Map.of()),
        entries.list("strain.veto_bits", StrainSection::bits).orElse(Map.of()));
  }

  /** By detector; a topic that is not named has the usual name. */
  static Map<String, String> frameTopics(Entries entries, String prefix) {
    return entries.list("strain.lldd", items -> frameTopics(items, prefix)).orElse(Map.of());
  }

  private static Map<String, String> frameTopics(List<String> items, String prefix) {
    Map<String, String> topics = new TreeMap<>();
    for (String item : items) {
      String[] parts = item.split("\\s*=\\s*", 2);
      String detector = StrainSegment.requireDetector(parts[0]);
      String topic = parts.length == 1 ? usualTopic(prefix, detector) : parts[1];
      if (!topic.matches("[A-Za-z0-9._-]{1,249}")) {
        throw new IllegalArgumentException(
            "the topic is "
                + Words.quoted(topic)
                + "; it may have up to 249 letters, digits, '.', '_' and '-'");
      }
      if (topics.containsValue(topic) || topics.put(detector, topic) != null) {
        throw new IllegalArgumentException(
            Words.quoted(item)
                + " repeats a detector or a topic; each detector has a topic of its own");
      }
    }
    return topics;
  }

  static String usualTopic(String prefix, String detector) {
    return prefix + "frames." + detector;
  }

  private static Map<String, Long> bits(List<String> items) {
    Map<String, Long> bits = new TreeMap<>();
    for (String item : items) {
      String[] parts = item.split("\\s*=\\s*", 2);
      if (parts.length == 1) {
        throw new IllegalArgumentException(
            Words.quoted(item) + " must be CHANNEL=BITS, like H1:GDS-CALIB_STATE_VECTOR=3");
      }
      StrainSelection.detectorOf(parts[0]);
      long mask =
          (long)
              Require.between(
                  "the sum of the bits",
                  (double) Words.wholeNumber("the sum of the bits", parts[1]),
                  0,
                  0x1p52);
      bits.merge(parts[0], mask, (a, b) -> a | b);
    }
    return bits;
  }

  /** The address of the Arrakis server, if one is named. */
  static Optional<URI> arrakis(Entries entries, StrainSelection strain, boolean hasFrameTopics) {
    return entries.get(
        "strain.arrakis",
        text -> {
          String given = text.strip();
          if (!given.matches(
              "(grpc(\\+tcp|\\+tls)?://)?([A-Za-z0-9][\\w.-]*|\\[[\\p{XDigit}:]+])(:\\d{1,5})?/?")) {
            throw new IllegalArgumentException(
                "the address is " + Words.quoted(text) + "; it must be like grpc://HOST:PORT");
          }
          if (hasFrameTopics || strain.channels().isEmpty()) {
            throw new IllegalArgumentException(
                "Arrakis needs each detector's --channel, and cannot go with --lldd");
          }
          String address = (given.contains("://") ? "" : "grpc://") + given.replaceFirst("/$", "");
          return URI.create(address.matches(".*:\\d+") ? address : address + ":" + ARRAKIS_PORT);
        });
  }
}
