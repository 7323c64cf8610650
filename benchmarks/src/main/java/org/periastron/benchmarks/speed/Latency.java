package org.periastron.benchmarks.speed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.coincidence.LeadSlides;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** How long after each signal's end its candidate is first read, in a {@link RealTimeReplay}. */
public final class Latency {
  private static final int SIGNALS = 100;

  /** The bank is sized again until the cores are this busy, or a little more. */
  private static final double LOAD = 0.5;

  private static final int MOST_RUNS = 3;

  /** A first guess at how much of the work is the filter's. */
  private static final double FILTER_SHARE = 0.78;

  /** The golden ratio spreads their ends evenly over the second. */
  private static final double SECONDS_APART = 1.618034;

  /** It is sent at once, to warm up the conditioner and the job. */
  private static final int LEAD_IN = 60;

  private static final int FIRST_SIGNAL = LEAD_IN + 10;
  private static final int SECONDS = FIRST_SIGNAL + (int) (SIGNALS * SECONDS_APART) + 8;
  private static final int SIGNAL_SECONDS = 48;
  private static final double DISTANCE_MPC = 290;

  private Latency() {}

  public static void run() throws Exception {
    int cores = Runtime.getRuntime().availableProcessors();
    // Cores that work at once are each slower than one alone.
    double microseconds =
        IntStream.range(0, cores)
            .mapToObj(
                core ->
                    new TimedFilter(
                        Bank.NEUTRON_STARS.templates(4 * Bank.NEUTRON_STARS.size, 0), List.of(2)))
            .toList()
            .parallelStream()
            .mapToDouble(filter -> filter.search(100))
            .average()
            .orElseThrow();
    int templates =
        (int) (LOAD * FILTER_SHARE * cores * 1e6 / microseconds / RealTimeReplay.SITES.size());
    for (int run = 0; run < MOST_RUNS; run++) {
      double load = measure(templates, cores);
      if (load >= LOAD && load < 1.15 * LOAD) {
        return;
      }
      templates = (int) (templates * 1.07 * LOAD / load);
    }
  }

  /**
   * Prints the latency with a bank of some size, and returns the share of the cores that was used.
   */
  private static double measure(int templates, int cores) throws Exception {
    Path bank = Speed.folder().resolve("bank.csv");
    CsvBank.write(bank, Bank.NEUTRON_STARS.templates(templates, 0));
    List<Injection> signals =
        IntStream.range(0, SIGNALS)
            .mapToObj(
                i ->
                    new Injection(
                        Strain.SOURCE,
                        ReferenceOrbit.at(20, 0),
                        new Observer(0, 0, DISTANCE_MPC),
                        new SkyPosition(1.1, 0.6, 0),
                        GpsTime.of(Strain.START, 0).plus(FIRST_SIGNAL + i * SECONDS_APART),
                        OptionalDouble.empty()))
            .toList();
    RealTimeReplay replay =
        new RealTimeReplay(
            bank, RealTimeReplay.rawStrain(SECONDS, signals, SIGNAL_SECONDS), LEAD_IN, false);
    System.out.printf(
        "%d templates on %d cores, which were %.0f%% busy%n", templates, cores, 100 * replay.load);
    print(replay, signals);
    return replay.load;
  }

  private static void print(RealTimeReplay replay, List<Injection> signals) {
    Map<String, List<Double>> stages = new LinkedHashMap<>();
    BiConsumer<String, Double> stage =
        (name, seconds) -> stages.computeIfAbsent(name, key -> new ArrayList<>()).add(seconds);
    TimeSlides slides =
        new LeadSlides(new BankPlan(Bank.NEUTRON_STARS.templates(1, 0), replay.settings).search());
    for (Injection signal : signals) {
      double end = RealTimeReplay.secondsAt(signal.endTime());
      replay.read.stream()
          .filter(one -> Math.abs(one.message().time().secondsSince(signal.endTime())) < 0.1)
          .findFirst()
          .ifPresent(
              first -> {
                GpsTime time = first.message().time();
                long needed =
                    LongStream.iterate(time.seconds(), second -> second + 1)
                            .filter(second -> slides.knownAt(second).compareTo(time) > 0)
                            .findFirst()
                            .orElseThrow()
                        - Strain.START;
                double sent = Objects.requireNonNull(replay.published.get(needed));
                double searched = Objects.requireNonNull(replay.filtered.get(needed));
                stage.accept("waiting for the strain after it", (double) needed - end);
                stage.accept("conditioning", sent - (double) needed);
                stage.accept("Kafka, the filter and coincidence", searched - sent);
                stage.accept("ranking, follow-up and Kafka", first.when() - searched);
                stage.accept("in all", first.when() - end);
              });
    }

    stages.forEach(
        (name, seconds) -> {
          double[] values = seconds.stream().mapToDouble(value -> value).toArray();
          System.out.printf(
              "%-36s median %.3f s, 99th percentile %.3f s, of %d%n",
              name,
              StatUtils.percentile(values, 50),
              StatUtils.percentile(values, 99),
              values.length);
        });
  }
}
