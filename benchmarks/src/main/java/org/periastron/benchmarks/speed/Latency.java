package org.periastron.benchmarks.speed;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.periastron.cli.local.LocalServers;
import org.periastron.cli.results.Subscription;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.SearchSettings;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.significance.Ranker;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * Raw strain of two detectors in real time, and how long after each signal's end its candidate is
 * read.
 */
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
  private static final double DISTANCE_MPC = 290;
  private static final List<Interferometer> SITES = List.of(Interferometer.H1, Interferometer.L1);

  /**
   * Times are in seconds of strain, on a clock that runs with the wall's. Seconds are named by
   * their end.
   */
  private final Map<Long, Double> published = new ConcurrentHashMap<>();

  private final Map<Long, Double> filtered = new HashMap<>();
  private final NavigableMap<Double, Double> readByTime = new TreeMap<>();
  private volatile long clockZero;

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
    int templates = (int) (LOAD * FILTER_SHARE * cores * 1e6 / microseconds / SITES.size());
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
    Latency latency = new Latency();
    try (LocalServers servers = new LocalServers(cores, true);
        RunningJob job = new RunningJob(servers, bank, cores)) {
      double load =
          latency.replay(
              job, SITES.parallelStream().map(site -> rawStrain(site, signals)).toList());
      System.out.printf(
          Locale.ROOT,
          "%d templates on %d cores, which were %.0f%% busy%n",
          templates,
          cores,
          100 * load / cores);
      latency.print(signals);
      return load / cores;
    }
  }

  private static List<RawSecond> rawStrain(Interferometer site, List<Injection> signals) {
    ColouredNoise noise = new ColouredNoise(NoiseCurve.advancedLigo(), SAMPLE_RATE, 1, site.name());
    List<RawSecond> strain =
        LongStream.range(Strain.START, Strain.START + SECONDS).mapToObj(noise::second).toList();
    for (Injection signal : signals) {
      InjectedSignal.of(
              signal,
              SearchSettings.defaults().model(),
              site,
              SAMPLE_RATE,
              signal.endTime().seconds() - 48,
              Strain.START + SECONDS)
          .ifPresent(made -> strain.forEach(made::addTo));
    }
    return strain;
  }

  /** Returns how many cores were busy. */
  private double replay(RunningJob job, List<List<RawSecond>> strain) throws Exception {
    List<Conditioner> conditioners =
        SITES.stream()
            .map(
                site ->
                    new Conditioner(
                        site.name(),
                        ConditioningSettings.DEFAULTS,
                        segment -> {
                          job.send(segment);
                          published.put(segment.stop() / SAMPLE_RATE - Strain.START, now());
                        }))
            .toList();
    IntConsumer feed =
        second ->
            IntStream.range(0, SITES.size())
                .forEach(d -> conditioners.get(d).accept(strain.get(d).get(second)));
    try (Subscription results =
        new Subscription(
            job.kafka, List.of(job.kafka.progressTopic(), job.kafka.candidatesTopic()), true)) {
      IntStream.range(0, LEAD_IN).forEach(feed);
      while (!filtered.containsKey(LEAD_IN - 2L)) {
        read(results, job.kafka);
      }
      clockZero = System.nanoTime() - LEAD_IN * 1_000_000_000L;
      double before = processorSeconds();
      FutureTask<Boolean> replay =
          new FutureTask<>(
              () -> {
                for (int second = LEAD_IN; second < SECONDS; second++) {
                  TimeUnit.NANOSECONDS.sleep((long) (1e9 * (second + 1 - now())));
                  feed.accept(second);
                }
                return true;
              });
      new Thread(replay).start();
      while (!filtered.containsKey(SECONDS - 2L)) {
        read(results, job.kafka);
      }
      replay.get();
      return (processorSeconds() - before) / (now() - LEAD_IN);
    }
  }

  private void read(Subscription results, KafkaSettings kafka) throws InterruptedException {
    for (ConsumerRecord<String, String> record : results.poll()) {
      if (record.topic().equals(kafka.progressTopic())) {
        // Triggers are final to just over a second before the end of the data.
        filtered.put(
            ResultMessages.progress(record.value()).searchedUntil().seconds() + 2 - Strain.START,
            now());
      } else {
        readByTime.putIfAbsent(
            CandidateMessages.candidate(record.value())
                .time()
                .secondsSince(GpsTime.of(Strain.START, 0)),
            now());
      }
    }
  }

  private void print(List<Injection> signals) {
    Map<String, List<Double>> stages = new LinkedHashMap<>();
    BiConsumer<String, Double> stage =
        (name, seconds) -> stages.computeIfAbsent(name, key -> new ArrayList<>()).add(seconds);
    for (Injection signal : signals) {
      double end = signal.endTime().secondsSince(GpsTime.of(Strain.START, 0));
      readByTime
          .subMap(end - 0.1, end + 0.1)
          .forEach(
              (time, read) -> {
                long needed =
                    LongStream.iterate(time.longValue(), second -> second + 1)
                        .filter(
                            second ->
                                Ranker.rankedAt(Strain.START + second, SearchSettings.defaults())
                                        .secondsSince(GpsTime.of(Strain.START, 0))
                                    > time)
                        .findFirst()
                        .orElseThrow();
                double sent = Objects.requireNonNull(published.get(needed));
                double searched = Objects.requireNonNull(filtered.get(needed));
                stage.accept("waiting for the strain after it", (double) needed + 1 - end);
                stage.accept("conditioning", sent - (double) needed - 1);
                stage.accept("Kafka, the filter and coincidence", searched - sent);
                stage.accept("ranking, follow-up and Kafka", read - searched);
                stage.accept("in all", read - end);
              });
    }
    stages.forEach(
        (name, seconds) -> {
          double[] values = seconds.stream().mapToDouble(value -> value).toArray();
          System.out.printf(
              Locale.ROOT,
              "%-36s median %.3f s, 99th percentile %.3f s, of %d%n",
              name,
              StatUtils.percentile(values, 50),
              StatUtils.percentile(values, 99),
              values.length);
        });
  }

  private double now() {
    return (double) (System.nanoTime() - clockZero) / 1e9;
  }

  private static double processorSeconds() {
    return (double) ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis()
        / 1000;
  }
}
