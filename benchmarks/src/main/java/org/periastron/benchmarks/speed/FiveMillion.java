package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.bank.PlanCache;
import org.periastron.formats.bank.PlanFile;
import org.periastron.formats.table.StoredBank;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.memory.HeapBudget;
import org.periastron.search.memory.HeapLedger;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;

/**
 * Submits a job of five million templates and 200 slices to the local cluster, whose JobManager has
 * 1 GB. One machine cannot run 200 such slices, so a process of its own then starts one slice as
 * its operator would, in the heap that the search asks for.
 */
public final class FiveMillion {
  private static final int TEMPLATES = 5_000_000;
  private static final int SLICES = 200;
  private static final int SECONDS = 256;

  private FiveMillion() {}

  public static void run() throws IOException, InterruptedException {
    Path bank = Speed.folder().resolve("five-million.hdf5").toAbsolutePath();
    BankFormats.write(
        bank, new StoredBank(Bank.NEUTRON_STARS.templates(TEMPLATES, 0.3), Optional.empty()), 20);
    try {
      cluster("start");
      for (int time = 0; time < 2; time++) {
        long began = System.nanoTime();
        cluster("submit", "--bank", bank.toString(), "--parallelism", "" + SLICES);
        System.out.printf("submitted in %.0f s%n", (double) (System.nanoTime() - began) / 1e9);
      }
      cluster("status");
    } finally {
      cluster("stop");
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    await(
        new ProcessBuilder(
            java,
            "--add-modules=jdk.incubator.vector",
            heapFor(bank),
            "-cp",
            System.getProperty("java.class.path"),
            FiveMillion.class.getName(),
            bank.toString()));
  }

  /** Starts one slice of a bank file, and searches noise with it. */
  public static void main(String[] args) {
    List<Portion> portions = middleSlice(Path.of(args[0]));
    new HeapLedger(Runtime.getRuntime().maxMemory())
        .claim("", List.of(new HeapBudget(portions)), SLICES);
    SliceSearch search = new SliceSearch(portions);
    double ready = TimedFilter.processSeconds();
    for (int second = 0; second < SECONDS; second++) {
      for (String detector : RunningJob.DETECTORS) {
        search.search(Strain.noise(detector, second));
      }
      search.advance(new NetworkWatermark(Strain.START + second + 1, false));
    }
    System.out.printf(
        "%d templates were ready after %.0f s of processor time; %.0f MB of a heap of %d MB are live, with %d bundles%n",
        portions.get(0).slice().templates().size(),
        ready,
        JobSpeed.liveMegabytes(),
        Runtime.getRuntime().maxMemory() >> 20,
        search.state().size());
  }

  private static List<Portion> middleSlice(Path bank) {
    SearchSettings settings = SearchSettings.defaults();
    PlanFile file = PlanCache.usual().of(bank, settings);
    return Portion.of(
        SearchPlan.of(settings, file.head().banks()), file, Map.of(), SLICES / 2, SLICES);
  }

  /** The option that a slice names when it is refused for too small a heap. */
  private static String heapFor(Path bank) {
    try {
      new HeapLedger(0).claim("", List.of(new HeapBudget(middleSlice(bank))), SLICES);
    } catch (IllegalArgumentException refusal) {
      return String.valueOf(refusal.getMessage()).replaceAll(".*(-Xmx\\d+m).*", "$1");
    }
    throw new IllegalStateException("an empty heap was not refused");
  }

  private static void cluster(String... words) throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(Stream.of("deploy/local-cluster"), Arrays.stream(words)).toList());
    command.environment().put("PERIASTRON_CLUSTER", Speed.folder().resolve("cluster").toString());
    // In application mode the JobManager runs the job's main method, so that gets 1 GB too.
    command.environment().put("JAVA_TOOL_OPTIONS", "-Xmx1g");
    await(command);
  }

  private static void await(ProcessBuilder command) throws IOException, InterruptedException {
    if (command.inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException(command.command() + " failed");
    }
  }
}
