package org.periastron.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.periastron.benchmarks.speed.FiveMillion;
import org.periastron.benchmarks.speed.LargeBank;
import org.periastron.benchmarks.speed.Latency;
import org.periastron.benchmarks.speed.Soak;
import org.periastron.benchmarks.speed.Speed;
import org.periastron.benchmarks.speed.Warnings;

/** Runs the benchmark that is named. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    // Every figure is printed with a decimal point.
    Locale.setDefault(Locale.ROOT);
    List<String> rest = Arrays.stream(args).skip(1).toList();
    switch (fits(args) ? args[0] : "") {
      case "speed" -> Speed.run(rest);
      case "large" -> LargeBank.run(rest.get(0));
      case "five-million" -> FiveMillion.run();
      case "latency" -> Latency.run();
      case "warnings" -> Warnings.run(rest);
      case "soak" -> Soak.run();
      case "filter" -> FilterComparison.run();
      case "placement" -> PlacementSpeed.run();
      case "coverage" -> BankCoverage.run();

      case "false-alarms" -> FalseAlarms.run(rest);
      case "recovery" -> Recovery.run(rest);
      case "sensitivity" -> Sensitivity.run();
      case "coarse" -> CoarseToFine.run(rest);
      case "measure" -> Calibration.run(rest);
      case "bias" -> ModelBias.run(rest);
      case "real-noise" -> RealNoise.run(rest);
      case "losses" -> Losses.run();
      default -> {
        System.err.println(
            "Name one benchmark: speed, large PRESET, large million, five-million, latency, warnings, soak, filter, placement, coverage, false-alarms, sensitivity, coarse, losses, real-noise STRAIN EVENTS [volume], measure calibration, measure repeat, bias FOLDER CHIRP-MASS..., or recovery BANK [FOLDER...]");
        System.exit(2);
      }
    }
  }

  private static boolean fits(String[] args) {
    return args.length > 0
        && switch (args[0]) {
          case "speed", "coarse", "warnings", "false-alarms" -> true;
          case "recovery", "bias" -> args.length > 1;
          case "real-noise" -> args.length == 3 || (args.length == 4 && args[3].equals("volume"));
          case "large" -> args.length == 2;
          case "measure" -> args.length > 1 && List.of("calibration", "repeat").contains(args[1]);
          default -> args.length == 1;
        };
  }
}
