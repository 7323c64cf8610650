package org.periastron.benchmarks.speed;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.periastron.cli.local.LocalServers;
import org.periastron.cli.results.Subscription;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.SearchSettings;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.significance.Candidate;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.noise.NoiseCurve;

/**
 * Raw strain of H1 and L1 through causal conditioning and the whole job, in real time. Times are in
 * seconds of strain, on a clock that runs with the wall's. Seconds are named by their end.
 */
final class RealTimeReplay {
  static final List<Interferometer> SITES = List.of(Interferometer.H1, Interferometer.L1);

  private static final Config.Flag CAUSAL =
      new Config.Flag("whitening", "conditioning.whitening", "causal");

  final Map<Long, Double> published = new ConcurrentHashMap<>();
  final Map<Long, Double> filtered = new HashMap<>();

  /** Every candidate's and warning's message, in order. */
  final List<Read> read = new ArrayList<>();

  final SearchSettings settings;

  /** The share of the cores that was used. */
  final double load;

  private volatile long clockZero;

  record Read(Candidate message, double when) {}

  /** The first seconds are sent at once, to warm up the conditioner and the job. */
  RealTimeReplay(Path bank, List<List<RawSecond>> strain, int leadIn, boolean earlyWarning)
      throws Exception {
    Config.Flag warning =
        new Config.Flag("warning", "early_warning.enabled", Boolean.toString(earlyWarning));
    Config config = Config.load(null, List.of(CAUSAL, warning));
    settings = config.search();
    int cores = Runtime.getRuntime().availableProcessors();
    try (LocalServers servers = new LocalServers(cores, true);
        RunningJob job = new RunningJob(servers, bank, cores, CAUSAL, warning)) {
      load = replay(job, config.conditioning(), strain, leadIn) / cores;
    }
  }

  /** Design noise in each detector, with so many last seconds of some signals. */
  static List<List<RawSecond>> rawStrain(int seconds, List<Injection> signals, int signalSeconds) {
    return SITES.parallelStream()
        .map(
            site -> {
              ColouredNoise noise =
                  new ColouredNoise(NoiseCurve.advancedLigo(), SAMPLE_RATE, 1, site.name());
              List<RawSecond> strain =
                  LongStream.range(Strain.START, Strain.START + seconds)
                      .mapToObj(noise::second)
                      .toList();
              signals.forEach(signal -> strain.forEach(at(site, signal, signalSeconds)::addTo));
              return strain;
            })
        .toList();
  }

  static InjectedSignal at(Interferometer site, Injection signal, int seconds) {
    long end = signal.endTime().seconds();
    return InjectedSignal.of(
            signal, SearchSettings.defaults().model(), site, SAMPLE_RATE, end - seconds, end + 4)
        .orElseThrow();
  }

  static double secondsAt(GpsTime time) {
    return time.secondsSince(GpsTime.of(Strain.START, 0));
  }

  /** Returns how many cores were busy. */
  private double replay(
      RunningJob job, ConditioningSettings conditioning, List<List<RawSecond>> strain, int leadIn)
      throws Exception {
    List<Conditioner> conditioners =
        SITES.stream()
            .map(
                site ->
                    new Conditioner(
                        site.name(),
                        conditioning,
                        segment -> {
                          job.send(segment);
                          published.put(segment.stop() / SAMPLE_RATE - Strain.START, now());
                        }))
            .toList();
    IntConsumer feed =
        second ->
            IntStream.range(0, SITES.size())
                .forEach(d -> conditioners.get(d).accept(strain.get(d).get(second)));
    int seconds = strain.get(0).size();
    try (Subscription<String> results =
        Subscription.ofText(
            job.kafka,
            List.of(
                job.kafka.progressTopic(), job.kafka.candidatesTopic(), job.kafka.warningsTopic()),
            true)) {
      IntStream.range(0, leadIn).forEach(feed);
      readUntil(leadIn, results, job.kafka);
      clockZero = System.nanoTime() - leadIn * 1_000_000_000L;
      read.clear();
      double before = TimedFilter.processSeconds();
      FutureTask<Boolean> replay =
          new FutureTask<>(
              () -> {
                for (int second = leadIn; second < seconds; second++) {
                  TimeUnit.NANOSECONDS.sleep((long) (1e9 * (second + 1 - now())));
                  feed.accept(second);
                }
                return true;
              });
      new Thread(replay).start();
      readUntil(seconds - 1, results, job.kafka);
      replay.get();
      return (TimedFilter.processSeconds() - before) / (now() - leadIn);
    }
  }

  private void readUntil(long second, Subscription<String> results, KafkaSettings kafka)
      throws InterruptedException {
    while (!filtered.containsKey(second)) {
      for (ConsumerRecord<String, String> record : results.poll()) {
        if (record.topic().equals(kafka.progressTopic())) {
          // Triggers are final to about half a second before the end of the data.
          filtered.put(
              ResultMessages.progress(record.value()).searchedUntil().seconds() + 1 - Strain.START,
              now());
        } else {
          double when = now();
          read.add(new Read(CandidateMessages.candidate(record.value()), when));
        }
      }
    }
  }

  private double now() {
    return (double) (System.nanoTime() - clockZero) / 1e9;
  }
}
