package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The bare filter of this build and of an earlier one in turn, each in a process of its own. */
final class FilterBuilds {
  private static final int ROUNDS = 7;

  private FilterBuilds() {}

  static void run(Optional<Build> release) throws IOException {
    for (PlacedBanks bank :
        EnumSet.range(PlacedBanks.NEUTRON_STARS, PlacedBanks.CIRCULAR_NEUTRON_STARS)) {
      System.out.println(bank + ", " + bank.templates().size() + " templates");
      Map<String, Build.Running> builds = new LinkedHashMap<>();
      try {
        for (Build build : Stream.concat(release.stream(), Stream.of(Build.own())).toList()) {
          builds.put(build.name(), build.start());
        }
        compare(bank.file(), builds);
      } finally {
        builds.values().forEach(Build.Running::close);
      }
    }
  }

  private static void compare(Path bank, Map<String, Build.Running> builds) throws IOException {
    Rounds rounds = new Rounds();
    Rounds bytes = new Rounds();
    for (Map.Entry<String, Build.Running> build : builds.entrySet()) {
      rounds.add("to get ready, " + build.getKey(), build.getValue().ask("load", bank));
      bytes.add("size, " + build.getKey(), build.getValue().ask("bytes") / 1000);
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Build.Running> build : builds.entrySet()) {
        rounds.add("to filter, " + build.getKey(), build.getValue().ask("filter"));
      }
    }
    bytes.print("kB");
    rounds.print("us");
    if (builds.size() > 1) {
      rounds.printRatio(
          "to get ready, speed over the release's", "to get ready, release", "to get ready, now");
      rounds.printRatio(
          "to filter, speed over the release's", "to filter, release", "to filter, now");
    }
  }
}
