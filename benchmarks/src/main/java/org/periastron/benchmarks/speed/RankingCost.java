package org.periastron.benchmarks.speed;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.periastron.cli.Periastron;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.Statistic;

/**
 * The processor time of a whole {@code search} with the likelihood ratio, over that with the
 * Gaussian statistic.
 */
final class RankingCost {
  private static final int ROUNDS = 2;
  private static final int HEAVY_SECONDS = 1500;
  private static final int LIGHT_SECONDS = 400;

  private RankingCost() {}

  static void run(Path folder) throws IOException {
    Path bank = folder.resolve("bank.csv");
    command(
        "bank",
        "generate",
        "--model",
        "eccentric-imr",
        "--mass1",
        "10:50",
        "--mass2",
        "10:50",
        "--out",
        bank);
    compare("heavy black holes", folder, bank, HEAVY_SECONDS);
    CsvBank.write(bank, Bank.NEUTRON_STARS.templates(Bank.NEUTRON_STARS.size, 0.1));
    compare("neutron stars", folder, bank, LIGHT_SECONDS);
  }

  private static void compare(String title, Path folder, Path bank, int seconds)
      throws IOException {
    Path strain = folder.resolve("strain-" + seconds);
    command("simulate", "--duration", seconds, "--sample-rate", 2048, "--out", strain);
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    Rounds rounds = new Rounds();
    // Round 0 warms Java up.
    for (int round = 0; round <= ROUNDS; round++) {
      for (Statistic statistic : Statistic.values()) {
        Path config =
            Files.writeString(
                folder.resolve("ranking.yaml"), "coincidence.statistic: " + statistic);
        long before = system.getProcessCpuTime();
        command(
            "search",
            "--bank",
            bank,
            "--config",
            config,
            "--out",
            folder.resolve("found"),
            "--end",
            Strain.START + (round == 0 ? seconds / 4 : seconds),
            strain);
        if (round > 0) {
          rounds.add(
              statistic.toString(), (double) (system.getProcessCpuTime() - before) / 1e6 / seconds);
        }
      }
    }
    System.out.println(title + ": processor time for a second of two detectors");
    rounds.print("ms");
    rounds.printRatio(
        "the first over the second",
        Statistic.LIKELIHOOD_RATIO.toString(),
        Statistic.GAUSSIAN.toString());
  }

  private static void command(Object... words) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    String[] args =
        Stream.concat(Arrays.stream(words), Stream.of("--overwrite"))
            .map(Object::toString)
            .toArray(String[]::new);
    if (Periastron.run(out, out, args) != 0) {
      throw new IllegalStateException(said.toString());
    }
  }
}
