package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Every figure of speed, in one run. Times in microseconds are for one template and one second of
 * one detector.
 */
public final class Speed {
  private static final List<String> PARTS =
      List.of("peer", "harmonics", "growth", "ranking", "job");

  private Speed() {}

  /** Runs the parts that are named, or all of them. */
  public static void run(List<String> named) throws Exception {
    Path folder = folder();
    for (String part : named.isEmpty() ? PARTS : named) {
      switch (part) {
        case "peer" -> AgainstPeer.run(folder);
        case "harmonics" -> Arrays.stream(Bank.values()).forEach(FilterCosts::harmonics);
        case "ranking" -> RankingCost.run(folder);
        case "growth" -> FilterCosts.growth();
        case "job" -> {
          JobSpeed.tenTimesTheData(folder);
          JobSpeed.againstTheFilter(folder);
        }
        default -> throw new IllegalArgumentException("the parts are " + PARTS + ", not " + part);
      }
    }
  }

  static Path folder() throws IOException {
    return Files.createDirectories(Path.of("target", "speed"));
  }
}
