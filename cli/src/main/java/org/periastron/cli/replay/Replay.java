package org.periastron.cli.replay;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.conditioning.ConditioningSettings;

/** Whitens strain files into Kafka, with the detectors side by side as they would be live. */
public final class Replay {
  public static final String NEEDED =
      "whitening needs over 4 s in a row that are finite, not flat, and of good quality";

  private final List<DetectorStrain> detectors;
  private final ConditioningSettings settings;
  private final Timeline timeline;
  private final Map<String, StrainTally> tallies = new TreeMap<>();

  public Replay(List<DetectorStrain> detectors, ConditioningSettings settings) {
    this.detectors = detectors;
    this.settings = settings;
    timeline = new Timeline(detectors);
  }

  public Timeline timeline() {
    return timeline;
  }

  public List<String> detectors() {
    return detectors.stream().map(DetectorStrain::detector).toList();
  }

  /**
   * Publishes everything, and an end marker for each detector.
   *
   * @param speed seconds of strain for each second of the clock; may be infinite
   * @param progress is told how many seconds of the timeline have been read
   */
  public void run(KafkaSettings kafka, double speed, LongConsumer progress)
      throws InterruptedException {
    try (Publisher publisher = new Publisher(kafka)) {
      List<Lane> lanes =
          detectors.stream()
              .map(strain -> new Lane(strain, settings, tally(strain), kafka))
              .toList();
      timeline.play(
          speed,
          progress,
          second -> {
            // Detectors may share a file, so only their conditioning runs side by side.
            List<Runnable> steps = lanes.stream().map(lane -> lane.read(second)).toList();
            steps.parallelStream().forEach(Runnable::run);
            lanes.forEach(lane -> lane.sendTo(publisher));
          });
      publisher.flush();
    } finally {
      detectors.forEach(DetectorStrain::close);
    }
  }

  /** Whether anything could be searched, once the replay has run. */
  public boolean hadUsableStrain() {
    return tallies.values().stream().anyMatch(tally -> tally.usableSeconds() > 0);
  }

  /** A line for each detector, once the replay has run. */
  public List<String> summary() {
    return detectors.stream()
        .map(
            strain -> {
              StrainTally tally = tally(strain);
              long seconds =
                  strain.stretches().stream()
                      .mapToLong(stretch -> stretch.to() - stretch.from())
                      .sum();
              String line =
                  String.format(
                      Locale.ROOT,
                      "%s: %.1f s usable of %d s",
                      strain.detector(),
                      tally.usableSeconds(),
                      seconds);
              if (tally.usableSeconds() == 0) {
                return line + "; " + NEEDED;
              }
              return tally.gatedSeconds() == 0
                  ? line
                  : String.format(Locale.ROOT, "%s, %.2f s gated", line, tally.gatedSeconds());
            })
        .toList();
  }

  /** Each detector's data, gates and noise, once the replay has run. */
  public List<RunSummary.Detector> observed() {
    return detectors.stream().map(strain -> tally(strain).summary(strain.detector())).toList();
  }

  private StrainTally tally(DetectorStrain strain) {
    return tallies.computeIfAbsent(strain.detector(), name -> new StrainTally());
  }
}
