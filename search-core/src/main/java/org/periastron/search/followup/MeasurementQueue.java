package org.periastron.search.followup;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.periastron.search.SearchSettings;
import org.periastron.search.measurement.Event;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.measurement.Measurer;
import org.periastron.search.measurement.Method;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;

/**
 * Measures candidates one after another, in a thread of its own. Only one other thread may use it.
 */
final class MeasurementQueue implements AutoCloseable {
  private final SearchSettings settings;
  private final Function<Measuring, Measurement> measurer;
  private final Deque<Job> jobs = new ArrayDeque<>();

  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "measurement");
            thread.setDaemon(true);
            return thread;
          });

  private record Job(long samples, CompletableFuture<Measurement> result) {}

  MeasurementQueue(SearchSettings settings, Function<Measuring, Measurement> measurer) {
    this.settings = settings;
    this.measurer = measurer;
  }

  /** Measures with the search's own model, and the usual priors about the candidate's template. */
  static Measurement measure(Measuring job, SearchSettings settings) {
    Collection<List<StrainSegment>> strain =
        job.strain().stream()
            .collect(
                Collectors.groupingBy(StrainSegment::detector, TreeMap::new, Collectors.toList()))
            .values();
    return Measurer.measure(
            event(job.candidate(), settings), method(settings), strain, settings.assumedSpectrum())
        .summary();
  }

  /** How many seconds of strain a candidate's measurement can use. */
  static int secondsFor(Candidate candidate, SearchSettings settings) {
    return method(settings).signals(event(candidate, settings).priors()).seconds();
  }

  void add(Measuring job) {
    jobs.add(
        new Job(
            job.strain().stream().mapToLong(segment -> segment.samples().length).sum(),
            CompletableFuture.supplyAsync(() -> measurer.apply(job), worker)
                .exceptionally(problem -> failed(job.candidate(), problem))));
  }

  /** How many samples of strain the unfinished measurements hold. */
  long samples() {
    return jobs.stream().mapToLong(Job::samples).sum();
  }

  /** The oldest measurement, if it has finished. */
  Optional<Measurement> poll() {
    return jobs.isEmpty() || !jobs.getFirst().result.isDone()
        ? Optional.empty()
        : Optional.of(jobs.removeFirst().result.join());
  }

  /** Waits until the oldest measurement has finished. Returns false if there is none. */
  boolean await() throws InterruptedException {
    if (jobs.isEmpty()) {
      return false;
    }
    try {
      jobs.getFirst().result.get();
    } catch (ExecutionException impossible) {
      throw new IllegalStateException(impossible);
    }
    return true;
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  /** If a failed measurement failed the job, every restart would too. */
  private Measurement failed(Candidate candidate, Throwable problem) {
    // Closing interrupts a measurement that nobody will collect.
    System.getLogger(MeasurementQueue.class.getName())
        .log(
            worker.isShutdown() ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING,
            "The measurement of " + candidate.id() + " failed",
            problem);
    String why = Objects.requireNonNullElse(problem.getCause(), problem).getMessage();
    return new Measurement(
        candidate.id(),
        candidate.time(),
        candidate.triggers().stream().map(Trigger::detector).toList(),
        method(settings),
        event(candidate, settings).priors(),
        0,
        null,
        List.of("It could not be measured: " + why + "."));
  }

  private static Event event(Candidate candidate, SearchSettings settings) {
    return Event.of(candidate, settings.model());
  }

  private static Method method(SearchSettings settings) {
    return Method.usual(settings.model(), settings.lowFrequency());
  }
}
