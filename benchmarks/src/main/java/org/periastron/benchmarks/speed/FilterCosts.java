package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import org.periastron.search.kernel.Kernels;
import org.periastron.waveform.bank.Template;

/**
 * What the other harmonics cost, how time grows with the bank, and how near the machine's limits
 * the filter is.
 */
final class FilterCosts {
  private static final int ROUNDS = 9;
  private static final int SECONDS = 16;
  private static final List<Integer> DOMINANT = List.of(2);

  /** For a stride: 384 butterflies of 116 operations, and 3 to square each of 512 samples. */
  private static final double TRANSFORM_OPERATIONS = 384 * 116 + 512 * 3;

  private FilterCosts() {}

  static void harmonics() throws IOException {
    for (PlacedBanks bank :
        EnumSet.range(PlacedBanks.NEUTRON_STARS, PlacedBanks.LIGHT_BLACK_HOLES)) {
      harmonics(bank);
    }
  }

  private static void harmonics(PlacedBanks bank) throws IOException {
    List<Template> templates = bank.templates();
    TimedFilter dominant = new TimedFilter(templates, DOMINANT);
    TimedFilter all = new TimedFilter(templates, List.of(2, 3, 4));
    Rounds rounds = new Rounds();
    for (int round = 0; round < ROUNDS; round++) {
      rounds.add("harmonic 2", dominant.search(SECONDS));
      rounds.add("harmonics 2 to 4", all.search(SECONDS));
    }
    System.out.printf(
        "%s, e up to 0.3: %.1f kB, and %.1f kB with harmonics%n",
        bank, dominant.bytesPerTemplate() / 1000, all.bytesPerTemplate() / 1000);
    rounds.print("us");
    rounds.printRatio("cost of the harmonics", "harmonics 2 to 4", "harmonic 2");
  }

  static void growth() throws ReflectiveOperationException {
    Bank bank = Bank.NEUTRON_STARS;
    TimedFilter small = new TimedFilter(bank.templates(bank.size, 0), DOMINANT);
    TimedFilter large = new TimedFilter(bank.templates(10 * bank.size, 0), DOMINANT);
    // By name, because it is compiled apart, with the vector module.
    Limits machine =
        Class.forName(Limits.class.getPackageName() + ".VectorLimits")
            .asSubclass(Limits.class)
            .getDeclaredConstructor()
            .newInstance();
    Rounds rounds = new Rounds();
    Rounds rates = new Rounds();
    for (int round = 0; round < ROUNDS; round++) {
      rounds.add("a second, for the bank", small.search(SECONDS) * bank.size / 1000);
      double microseconds = large.search(SECONDS);
      rounds.add("a second, for ten times the bank", microseconds * bank.size / 100);
      rates.add("bytes, filter", large.bytesPerTemplate() / microseconds / 1000);
      rates.add("bytes, a core reading memory", machine.bytesPerNanosecond());

      rates.add("operations, the filter's transforms", TRANSFORM_OPERATIONS / microseconds / 1000);
      rates.add("operations, a core doing fused multiply-adds", machine.operationsPerNanosecond());
    }
    System.out.println(
        "%s, %s and %s templates, %s lanes"
            .formatted(bank.title, bank.size, 10 * bank.size, Kernels.best().lanes()));
    rounds.print("ms");
    rounds.printRatio(
        "ten times the templates", "a second, for ten times the bank", "a second, for the bank");
    rates.print("G/s");
  }
}
