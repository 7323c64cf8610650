package org.periastron.cli.live;

import j2html.tags.DomContent;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.cli.report.Page;
import org.periastron.cli.report.Wording;
import org.periastron.search.strain.LeapSeconds;

/** Each detector's range and the search's lag over the last hour, as plots. It is thread-safe. */
final class Trends {
  private static final Duration KEPT = Duration.ofHours(1);
  private static final Duration STEP = Duration.ofSeconds(5);
  private static final int HEIGHT = 200;

  private final NavigableMap<Instant, List<SearchStatus.Detector>> readings = new TreeMap<>();

  /** Takes a reading, unless the last is recent. */
  synchronized void add(Instant now, Supplier<List<SearchStatus.Detector>> detectors) {
    if (readings.isEmpty() || !now.isBefore(readings.lastKey().plus(STEP))) {
      readings.put(now, detectors.get());
      readings.headMap(now.minus(KEPT)).clear();
    }
  }

  /** They change only with a new reading. */
  synchronized List<DomContent> figures() {
    return readings.isEmpty()
        ? List.of()
        : List.of(
            figure("Neutron-star range", "Mpc", SearchStatus.Detector::range),
            figure("Search behind the clock", "Seconds", SearchStatus.Detector::lag));
  }

  private DomContent figure(
      String title, String unit, Function<SearchStatus.Detector, Optional<Double>> value) {
    List<Instant> times = List.copyOf(readings.keySet());
    Map<String, double[]> curves = new TreeMap<>();
    for (int i = 0; i < times.size(); i++) {
      for (SearchStatus.Detector one : Objects.requireNonNull(readings.get(times.get(i)))) {
        curves
                .computeIfAbsent(
                    one.name(),
                    name -> DoubleStream.generate(() -> Double.NaN).limit(times.size()).toArray())[
                i] =
            value.apply(one).orElse(Double.NaN);
      }
    }
    Instant last = readings.lastKey();
    Figure figure =
        new Figure(
            new Axis(
                "Minutes from " + Wording.utc(LeapSeconds.toGps(last)) + " UTC",
                (double) -KEPT.toMinutes(),
                0,
                false),
            Axis.around(
                unit,
                false,
                DoubleStream.concat(
                    DoubleStream.of(0), curves.values().stream().flatMapToDouble(Arrays::stream))),
            Figure.HALF,
            HEIGHT);
    curves.forEach(
        (name, curve) -> {
          figure.line(
              Page.colour(name),
              curve.length,
              i -> (double) Duration.between(last, times.get(i)).toSeconds() / 60,
              i -> curve[i]);
          figure.key(Page.colour(name), name);
        });
    return figure.titled(title);
  }
}
