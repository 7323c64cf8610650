package org.periastron.benchmarks.speed;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * Random masses, and enough of them that even the sparse templates are twice the size of a 32 MB
 * cache.
 */
enum Bank {
  NEUTRON_STARS("neutron stars", 1.2, 1.8, 1.2, 1.8, 3072),
  MIXED("mixed", 5, 15, 1.2, 1.8, 8192);

  final String title;
  final int size;
  private final double low1;
  private final double high1;
  private final double low2;
  private final double high2;

  Bank(String title, double low1, double high1, double low2, double high2, int size) {
    this.title = title;
    this.low1 = low1;
    this.high1 = high1;
    this.low2 = low2;
    this.high2 = high2;
    this.size = size;
  }

  /**
   * Eccentricities are uniform up to the highest. The first neutron stars are the injected ones.
   */
  List<Template> templates(int count, double highestEccentricity) {
    Random random = new Random(1);
    return IntStream.range(0, count)
        .mapToObj(
            id -> {
              Binary binary =
                  Binary.withoutSpin(
                      random.nextDouble(low1, high1), random.nextDouble(low2, high2));
              return new Template(
                  id,
                  id == 0 && this == NEUTRON_STARS ? Strain.SOURCE : binary,
                  highestEccentricity * random.nextDouble());
            })
        .toList();
  }
}
