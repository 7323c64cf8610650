package org.periastron.formats.strain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;

/** The state vectors and masks that are in other files than their strain, or that go unused. */
final class StateVectors {
  private static final Pattern LIKE_STATE = Pattern.compile("(?i)state.?vector");

  private final StrainSelection selection;
  private final Map<String, List<Series>> apart = new TreeMap<>();
  private final Set<String> seen = new TreeSet<>();
  private final Map<String, List<QualityChannel>> byDetector = new TreeMap<>();

  StateVectors(StrainSelection selection) {
    this.selection = selection;
  }

  /**
   * Takes a file that has the strain of some detectors. Returns whether it has any channel of use.
   */
  boolean add(Recording recording, Set<String> withStrain) {
    boolean useful = false;
    for (Series series : recording.series()) {
      String channel = series.channel();
      if (LIKE_STATE.matcher(channel).find()) {
        seen.add(channel);
      }
      if (QualityRule.exists(channel, selection)
          && ChannelChoice.detectorIn(channel).filter(withStrain::contains).isEmpty()) {
        apart.computeIfAbsent(channel, name -> new ArrayList<>()).add(series);
        useful = true;
      }
    }
    return useful;
  }

  /** A run with all the channels that bear on it, once every file has been added. */
  StrainRun applyTo(StrainRun run) {
    StrainRun judged =
        run.with(
            byDetector.computeIfAbsent(
                run.detector(), detector -> QualityChannel.of(apart, detector, selection)));
    QualityChannel.requireNamed(judged.quality(), run.detector(), selection);
    judged.quality().forEach(used -> seen.remove(used.name()));
    return judged;
  }

  /** A note on those of the detectors that were read, once every run has been judged. */
  Optional<String> unused() {
    List<String> names =
        seen.stream()
            .filter(name -> !selection.requiredBits().containsKey(name))
            .filter(
                name -> ChannelChoice.detectorIn(name).map(byDetector::containsKey).orElse(true))
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "State vectors that are not used: "
                + String.join(", ", names)
                + ". One counts if it covers the strain's time, and is a usual one or is in strain.required_bits");
  }
}
