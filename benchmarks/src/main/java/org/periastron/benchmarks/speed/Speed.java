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
  private static final List<String> PARTS = List.of("peer", "harmonics", "growth", "job");

  private Speed() {}

  /** Runs the parts that are named, or all of them. */
  public static void run(List<String> named) throws Exception {
    Path folder = folder();
    for (String part : named.isEmpty() ? PARTS : named) {
      switch (part) {
        case "peer" -> AgainstPeer.run(folder);
        case "harmonics" -> Arrays.stream(Bank.values()).forEach(FilterCosts::harmonics);

        case "growth" -> FilterCosts.growth();
        case "job" -> {
          JobSpeed.tenTimesTheData(folder);
          JobSpeed.againstTheFilter(folder);
        }
        default -> throw new IllegalArgumentException("the parts are " + PARTS + ", not " + part);
      }
    }
  }

  /** Against the build in a checkout of an earlier release: its filter, its whole job, or both. */
  public static void againstRelease(Path checkout, List<String> named) throws IOException {
    AgainstRelease release = new AgainstRelease(folder(), checkout);
    for (String part : named.isEmpty() ? List.of("filter", "job") : named) {
      switch (part) {
        case "filter" -> release.filters();
        case "job" -> release.jobs();
        default -> throw new IllegalArgumentException("the parts are filter and job, not " + part);
      }
    }
  }

  static Path folder() throws IOException {
    return Files.createDirectories(Path.of("target", "speed"));
  }
}
