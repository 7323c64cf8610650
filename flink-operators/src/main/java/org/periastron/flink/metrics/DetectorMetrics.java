package org.periastron.flink.metrics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/**
 * One operator's counters and gauges, each made when it is first used, with the variable {@code
 * detector}.
 */
public final class DetectorMetrics {
  /**
   * A stray record can name any detector, so detectors beyond this many share the label "other".
   */
  private static final int MOST_DETECTORS = 32;

  private final MetricGroup operator;
  private final Map<String, MetricGroup> groups = new HashMap<>();
  private final Map<List<String>, Counter> counters = new HashMap<>();
  private final Map<List<String>, Value> values = new HashMap<>();

  /** A gauge's value, which reporters read from threads of their own. */
  private static final class Value {
    volatile double latest;
  }

  public DetectorMetrics(MetricGroup operator) {
    this.operator = operator;
  }

  public Counter counter(String detector, Metric metric) {
    String label = label(detector);
    return counters.computeIfAbsent(
        List.of(label, metric.served()), key -> group(label).counter(metric.served()));
  }

  /** Sets a gauge to {@code update} of its last value. */
  public void set(String detector, Metric metric, DoubleUnaryOperator update) {
    set(detector, metric, update, latest -> latest);
  }

  /** Sets a gauge whose value is passed through {@code shown} each time that it is read. */
  public void set(
      String detector, Metric metric, DoubleUnaryOperator update, DoubleUnaryOperator shown) {
    String label = label(detector);
    Value value =
        values.computeIfAbsent(
            List.of(label, metric.served()),
            key -> {
              Value made = new Value();
              group(label).gauge(metric.served(), () -> shown.applyAsDouble(made.latest));
              return made;
            });
    value.latest = update.applyAsDouble(value.latest);
  }

  /** Updates a gauge's moving average of amount / seconds, with a time constant of 60 s of data. */
  public void average(String detector, Metric metric, double amount, double seconds) {
    if (seconds > 0) {
      set(detector, metric, mean -> mean + (amount / seconds - mean) * Math.min(1, seconds / 60));
    }
  }

  private String label(String detector) {
    return groups.containsKey(detector) || groups.size() < MOST_DETECTORS ? detector : "other";
  }

  private MetricGroup group(String label) {
    return groups.computeIfAbsent(label, name -> operator.addGroup("detector", name));
  }
}
