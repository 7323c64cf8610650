package org.periastron.flink;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.metrics.Metric;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.SearchSettings;
import org.periastron.search.intake.StrayDetectors;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/**
 * Gathers one detector's peaks from all slices, and emits the triggers that have become final.
 *
 * <p>Checkpoints must be aligned, as they are by default: every slice has then reported on the same
 * segments, so no report is waiting.
 */
final class ClusterPeaks extends KeyedProcessFunction<String, SlicePeaks, Trigger> {
  static final OutputTag<Progress> PROGRESS = new OutputTag<>("progress", SearchTypes.PROGRESS);

  private static final long serialVersionUID = 1;

  private final SearchSettings settings;
  private transient ValueState<Progress> released;
  private transient ListState<Trigger> peaks;

  /** The slices' reports by detector and time, held until every slice has reported. */
  private transient Map<List<Object>, List<SlicePeaks>> reports;

  private transient DetectorMetrics metrics;

  ClusterPeaks(SearchSettings settings) {
    this.settings = settings;
  }

  @Override
  public void open(OpenContext context) {
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
    released =
        getRuntimeContext().getState(new ValueStateDescriptor<>("released", SearchTypes.PROGRESS));
    peaks =
        getRuntimeContext().getListState(new ListStateDescriptor<>("peaks", SearchTypes.TRIGGER));
    reports = new HashMap<>();
  }

  @Override
  public void processElement(SlicePeaks report, Context context, Collector<Trigger> out)
      throws Exception {
    List<Object> step = List.of(context.getCurrentKey(), report.progress().searchedUntil());
    List<SlicePeaks> arrived = reports.computeIfAbsent(step, key -> new ArrayList<>());
    arrived.add(report);
    if (arrived.size() < report.slices()) {
      return;
    }
    reports.remove(step);
    if (report.rewound()) {
      rewind(context.getCurrentKey());
    } else {
      peaks.addAll(arrived.stream().flatMap(slice -> slice.peaks().stream()).toList());
      context.output(PROGRESS, release(report.progress(), out));
    }
  }

  /** Drops a detector's peaks and progress, and keeps only its count of triggers. */
  private void rewind(String detector) throws IOException {
    Progress before = released.value();
    peaks.clear();
    released.update(
        new Progress(detector, new GpsTime(0), before == null ? 0 : before.triggers(), false));
  }

  private Progress release(Progress searched, Collector<Trigger> out) throws Exception {
    double window = settings.clusterWindow();
    Progress before =
        Objects.requireNonNullElse(
            released.value(), new Progress(searched.detector(), new GpsTime(0), 0, false));
    GpsTime until =
        searched.ended()
            ? searched.searchedUntil()
            : Clusterer.finalBefore(searched.searchedUntil(), window);
    until = Collections.max(List.of(until, before.searchedUntil()));
    Clusterer<Trigger> clusterer = Clusterer.ofTriggers();
    peaks.get().forEach(clusterer::add);
    List<Trigger> triggers = clusterer.release(before.searchedUntil(), until, window);
    triggers.forEach(out::collect);
    metrics.counter(searched.detector(), Metric.TRIGGERS).inc(triggers.size());
    metrics.average(
        searched.detector(),
        Metric.TRIGGERS_PER_SECOND,
        triggers.size(),
        until.secondsSince(before.searchedUntil()));

    Progress now =
        new Progress(
            searched.detector(), until, before.triggers() + triggers.size(), searched.ended());
    if (searched.ended() && StrayDetectors.isStray(searched.detector(), settings)) {
      peaks.clear();
      released.clear();
    } else {
      peaks.update(clusterer.peaks());
      released.update(now);
    }
    return now;
  }
}
