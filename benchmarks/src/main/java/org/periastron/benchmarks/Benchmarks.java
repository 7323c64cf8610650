package org.periastron.benchmarks;

/** Runs the benchmark that is named. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    switch (args.length == 1 ? args[0] : "") {
      case "filter" -> FilterComparison.run();
      case "placement" -> PlacementSpeed.run();
      case "coverage" -> BankCoverage.run();
      case "template" -> TemplateSpeed.run();
      case "false-alarms" -> FalseAlarms.run();
      case "sensitivity" -> Sensitivity.run();
      default -> {
        System.err.println(
            "Name one benchmark: filter, template, placement, coverage, false-alarms or sensitivity");
        System.exit(2);
      }
    }
  }
}
