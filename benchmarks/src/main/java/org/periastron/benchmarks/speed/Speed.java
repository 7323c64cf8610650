package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Every figure of speed, in one run. Times in microseconds are for one template and one second of
 * one detector.
 */
public final class Speed {
  private static final List<String> PARTS =
      List.of(
          "coarse",
          "coarse-narrow",
          "presets",
          "filter",
          "search",
          "peer",
          "harmonics",
          "growth",
          "job");
  private static final String RELEASE = "--release=";

  private Speed() {}

  /**
   * Runs the parts that are named, or all of them. {@code --release=CHECKOUT} names an earlier
   * build to compare with.
   */
  public static void run(List<String> words) throws Exception {
    Path folder = folder();
    Optional<Build> release =
        words.stream()
            .filter(word -> word.startsWith(RELEASE))
            .findFirst()
            .map(word -> Build.in(Path.of(word.substring(RELEASE.length()))));
    List<String> named = words.stream().filter(word -> !word.startsWith(RELEASE)).toList();
    for (String part : named.isEmpty() ? PARTS : named) {
      switch (part) {
        case "coarse" ->
            new CoarseSpeed(folder, release)
                .regions(PlacedBanks.WIDER_NEUTRON_STARS, PlacedBanks.WIDER_MIXED);
        case "coarse-narrow" ->
            new CoarseSpeed(folder, release).regions(PlacedBanks.NEUTRON_STARS, PlacedBanks.MIXED);
        case "presets" -> new CoarseSpeed(folder, release).presets();
        case "filter" -> FilterBuilds.run(release);
        case "search" -> WholeSearch.run(folder, release);
        case "peer" -> AgainstPeer.run(folder);
        case "harmonics" -> FilterCosts.harmonics();
        case "growth" -> FilterCosts.growth();
        case "job" -> {
          JobSpeed.tenTimesTheData(folder);
          JobSpeed.againstTheFilter();
        }
        default -> throw new IllegalArgumentException("the parts are " + PARTS + ", not " + part);
      }
    }
  }

  static Path folder() throws IOException {
    return Files.createDirectories(Path.of("target", "speed"));
  }
}
