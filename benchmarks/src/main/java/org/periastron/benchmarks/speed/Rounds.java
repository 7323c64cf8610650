package org.periastron.benchmarks.speed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Several measurements of each of some things, taken in turn so that a busy moment meets them all.
 */
final class Rounds {
  private final Map<String, List<Double>> values = new LinkedHashMap<>();

  void add(String name, double value) {
    values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
  }

  double medianRatio(String over, String under) {
    return StatUtils.percentile(MathArrays.ebeDivide(of(over), of(under)), 50);
  }

  /** A line for each thing. */
  void print(String unit) {
    values.keySet().forEach(name -> print(name, of(name), unit));
  }

  /** Of the ratios within each round. */
  void printRatio(String title, String over, String under) {
    print(title, MathArrays.ebeDivide(of(over), of(under)), "times");
  }

  private double[] of(String name) {
    return Objects.requireNonNull(values.get(name)).stream().mapToDouble(value -> value).toArray();
  }

  private static void print(String name, double[] values, String unit) {
    System.out.printf(
        "  %-52s %9.2f %s (%.2f to %.2f)%n",
        name, StatUtils.percentile(values, 50), unit, StatUtils.min(values), StatUtils.max(values));
  }
}
