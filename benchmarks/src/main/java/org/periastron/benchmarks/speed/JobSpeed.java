package org.periastron.benchmarks.speed;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.cli.local.LocalServers;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.SearchSettings;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;

/** The whole job against the bare filter, at one and two subtasks, and over ten times the data. */
final class JobSpeed {

  private static final int WARM_UP_SECONDS = 160;
  private static final int ROUNDS = 9;
  private static final int SECONDS = 24;

  private JobSpeed() {}

  /** A slice of the bank for both detectors, with nothing around it. */
  private static final class Bare {
    private final SparseFilter filter;
    private final List<StrainHistory> histories;
    private int next;

    Bare(BankPlan plan, int index) {
      filter = new SparseFilter(plan, index, 2);
      histories = RunningJob.DETECTORS.stream().map(detector -> filter.newHistory()).toList();
      search(WARM_UP_SECONDS, StrainHistory::recall);
    }

    void search() {
      search(SECONDS, (history, segment) -> filter.search(history, segment, peak -> {}));
    }

    private void search(int seconds, BiConsumer<StrainHistory, StrainSegment> step) {
      for (int stop = next + seconds; next < stop; next++) {
        for (int d = 0; d < histories.size(); d++) {
          step.accept(histories.get(d), Strain.noise(RunningJob.DETECTORS.get(d), next));
        }
      }
    }
  }

  static void againstTheFilter() throws Exception {
    PlacedBanks bank = PlacedBanks.NEUTRON_STARS;
    List<Template> templates = bank.templates();

    BankPlan plan = new BankPlan(templates, SearchSettings.defaults());
    Rounds rounds = new Rounds();
    try (LocalServers servers = new LocalServers(3, true);
        RunningJob one = new RunningJob(servers, bank.file(), 1);
        RunningJob two = new RunningJob(servers, bank.file(), 2)) {
      List<Bare> bare =
          IntStream.range(0, 2).parallel().mapToObj(index -> new Bare(plan, index)).toList();
      one.search(WARM_UP_SECONDS);
      two.search(WARM_UP_SECONDS);
      for (int round = 0; round < ROUNDS; round++) {
        rounds.add("filter, one thread", time(bare.stream()) / SECONDS);
        rounds.add("job, one subtask", one.search(SECONDS) / SECONDS);
        rounds.add("job, two subtasks", two.search(SECONDS) / SECONDS);
        rounds.add("filter, two threads", time(bare.parallelStream()) / SECONDS);
      }
    }
    System.out.println(
        "a second of two detectors, " + templates.size() + " neutron-star templates");
    rounds.print("ms");
    rounds.printRatio(
        "speed of the job over the filter's, on one", "filter, one thread", "job, one subtask");
    rounds.printRatio(
        "speed of the job over the filter's, on two", "filter, two threads", "job, two subtasks");
    rounds.printRatio("two subtasks against one", "job, one subtask", "job, two subtasks");
    rounds.printRatio("two threads against one", "filter, one thread", "filter, two threads");
    System.out.printf(
        "  the job gains %.0f%% of what the bare filter does%n",
        100
            * rounds.medianRatio("job, one subtask", "job, two subtasks")
            / rounds.medianRatio("filter, one thread", "filter, two threads"));
  }

  static void tenTimesTheData(Path folder) throws Exception {
    CsvBank.write(
        folder.resolve("bank.csv"), Bank.NEUTRON_STARS.templates(Bank.NEUTRON_STARS.size, 0));
    try (LocalServers servers = new LocalServers(2, true);
        RunningJob job = new RunningJob(servers, folder.resolve("bank.csv"), 2)) {
      job.search(2 * WARM_UP_SECONDS);
      double before = job.search(WARM_UP_SECONDS);
      double heapBefore = liveMegabytes();
      double tenfold = job.search(10 * WARM_UP_SECONDS);
      double after = job.search(WARM_UP_SECONDS);
      System.out.printf(
          "the job on %d s took %.1f and %.1f s, and on %d s between them %.1f s: %.1f times%n  live heap %.0f MB before, %.0f MB after%n",
          WARM_UP_SECONDS,
          before / 1000,
          after / 1000,
          10 * WARM_UP_SECONDS,
          tenfold / 1000,
          2 * tenfold / (before + after),
          heapBefore,
          liveMegabytes());
    }
  }

  private static double time(Stream<Bare> slices) {
    long began = System.nanoTime();
    slices.forEach(Bare::search);
    return (double) (System.nanoTime() - began) / 1e6;
  }

  static double liveMegabytes() {
    System.gc();
    return (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
  }
}
