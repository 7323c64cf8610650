package org.periastron.benchmarks;

/** Runs the benchmark that is named. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    switch (args.length == 1 ? args[0] : "") {
      case "filter" -> FilterComparison.run();
      default -> {
        System.err.println("Name one benchmark: filter");
        System.exit(2);
      }
    }
  }
}
