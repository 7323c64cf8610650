package org.periastron.search.significance;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Statistic;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * The strain that significant candidates are looked at in again.
 *
 * <p>A best fit is found in another thread, and is collected a set time later in the data. A live
 * search therefore does not wait for it, and its revision has the same place in any run. A replay
 * waits only when it gets that far ahead.
 */
final class RecentStrain {
  /** A best fit is collected this many seconds after its candidate. */
  static final int FIT_SECONDS = 30;

  /** What a second look needs beyond the template and the clustering window, in seconds. */
  private static final int SPARE_SECONDS = 10;

  private final BankOutline bank;
  private final SecondLook look;
  private final int seconds;
  private final Map<String, Deque<StrainSegment>> strain = new TreeMap<>();
  private final Map<String, CompletableFuture<BestFit>> fits = new HashMap<>();

  /** Its one thread ends by itself when it is idle, so nothing needs closing. */
  private final Executor fitter =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          task -> {
            Thread thread = new Thread(task, "best-fit");
            thread.setDaemon(true);
            return thread;
          });

  RecentStrain(BankOutline bank, SecondLook look) {
    this.bank = bank;
    this.look = look;
    seconds =
        bank.seconds()
            + (int) bank.settings().candidateWindow()
            + SPARE_SECONDS
            + (bank.settings().statistic() == Statistic.GAUSSIAN ? 0 : FIT_SECONDS);
  }

  List<StrainSegment> segments() {
    return strain.values().stream().flatMap(Deque::stream).toList();
  }

  void add(StrainSegment segment) {
    strain.computeIfAbsent(segment.detector(), detector -> new ArrayDeque<>()).addLast(segment);
  }

  /** Lets go of what is too old to be needed, once the data up to a GPS second has been ranked. */
  void forget(long second) {
    for (Deque<StrainSegment> segments : strain.values()) {
      while (!segments.isEmpty() && segments.getFirst().stop() < (second - seconds) * SAMPLE_RATE) {
        segments.removeFirst();
      }
    }
  }

  /**
   * From the strain up to a GPS second, whatever more has come. An earlier one of the same triggers
   * is kept, unless the data had not reached the end of its SNR series.
   */
  FollowUp followUp(List<Trigger> triggers, long second, @Nullable Candidate earlier) {
    if (earlier != null && earlier.triggers().equals(triggers) && isWhole(earlier.followUp())) {
      return earlier.followUp();
    }
    return look.followUp(
        Collections.min(triggers, Trigger.LOUDEST_FIRST),
        bank.settings(),
        strain.values().stream()
            .map(all -> all.stream().filter(one -> one.start() < second * SAMPLE_RATE).toList())
            .toList());
  }

  private static boolean isWhole(FollowUp data) {
    return !data.detectors().isEmpty()
        && data.detectors().stream()
            .allMatch(
                one -> one.snrReal().length > 0 && one.snrReal()[one.snrReal().length - 1] != 0);
  }

  /** Begins a candidate's best fit, on just the strain that it would have after a restore too. */
  void startFit(Candidate candidate) {
    long oldest = (candidate.time().seconds() - bank.seconds()) * SAMPLE_RATE;
    List<List<StrainSegment>> copy =
        strain.values().stream()
            .map(segments -> segments.stream().filter(segment -> segment.stop() > oldest).toList())
            .toList();
    fits.put(
        candidate.id(),
        CompletableFuture.supplyAsync(
                () -> look.bestFit(candidate.triggers(), bank.settings(), copy), fitter)
            .exceptionally(problem -> unfitted(candidate, problem)));
  }

  /** A fit is an extra. Were its failure the job's, every restart would meet it again. */
  private static BestFit unfitted(Candidate candidate, Throwable problem) {
    System.getLogger(RecentStrain.class.getName())
        .log(
            System.Logger.Level.WARNING,
            "The best fit of " + candidate.id() + " failed, so it is the bank's template",
            problem);
    Template own = candidate.template();
    return new BestFit(
        own.binary(), own.eccentricity(), own.referenceFrequency(), candidate.networkSnr());
  }

  /** Waits for a fit that was started, if need be. */
  BestFit takeFit(Candidate candidate) {
    return Objects.requireNonNull(fits.remove(candidate.id())).join();
  }
}
