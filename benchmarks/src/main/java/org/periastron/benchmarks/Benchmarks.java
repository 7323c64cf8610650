package org.periastron.benchmarks;

import java.util.Arrays;
import org.periastron.benchmarks.speed.Latency;
import org.periastron.benchmarks.speed.Million;
import org.periastron.benchmarks.speed.Soak;
import org.periastron.benchmarks.speed.Speed;
import org.periastron.benchmarks.speed.Warnings;

/** Runs the benchmark that is named. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    switch (fits(args) ? args[0] : "") {
      case "speed" -> Speed.run(Arrays.asList(args).subList(1, args.length));
      case "million" -> Million.run();
      case "latency" -> Latency.run();
      case "warnings" -> Warnings.run(Arrays.asList(args).subList(1, args.length));
      case "soak" -> Soak.run();
      case "filter" -> FilterComparison.run();
      case "placement" -> PlacementSpeed.run();
      case "coverage" -> BankCoverage.run();
      case "template" -> TemplateSpeed.run();
      case "false-alarms" -> FalseAlarms.run(Arrays.asList(args).subList(1, args.length));
      case "recovery" -> Recovery.run(Arrays.asList(args).subList(1, args.length));
      case "sensitivity" -> Sensitivity.run();
      case "losses" -> Losses.run();
      default -> {
        System.err.println(
            "Name one benchmark: speed, million, latency, warnings, soak, filter, template, placement, coverage, false-alarms, sensitivity, losses, or recovery BANK [FOLDER...]");
        System.exit(2);
      }
    }
  }

  private static boolean fits(String[] args) {
    return args.length > 0
        && switch (args[0]) {
          case "speed", "warnings", "false-alarms" -> true;
          case "recovery" -> args.length > 1;
          default -> args.length == 1;
        };
  }
}
