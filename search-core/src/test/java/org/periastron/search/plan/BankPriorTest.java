package org.periastron.search.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class BankPriorTest {
  @Test
  void anyBankSumsToOneAndLeavesNoTemplateOut() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double widest = Math.pow(10, random.nextDouble(-3, 0.5));
      List<Template> bank =
          IntStream.range(0, 1 + random.nextInt(200))
              .mapToObj(
                  id ->
                      template(
                          id,
                          2 + widest * random.nextDouble(),
                          Math.max(0, random.nextDouble(-0.1, 0.5))))
              .toList();
      double[] shares = bank.stream().mapToDouble(prior(bank)::share).toArray();
      assertThat(StatUtils.sum(shares)).isCloseTo(1, within(1e-9));
      assertThat(StatUtils.min(shares)).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({"300, 0", "30000, 0", "3000, 0.02"})
  void theCircularTemplatesKeepTheirShareHoweverManyAreEccentric(int eccentric, double least) {
    Random random = new Random(2);
    List<Template> bank =
        IntStream.range(0, 100 + eccentric)
            .mapToObj(
                id ->
                    template(
                        id,
                        random.nextDouble(3, 4),
                        id < 100 ? least : random.nextDouble(0.06, 0.3)))
            .toList();
    BankPrior prior = prior(bank);
    assertThat(bank).filteredOn(prior::isCircular).isEqualTo(bank.subList(0, 100));
    assertThat(bank.stream().limit(100).mapToDouble(prior::share).sum())
        .isCloseTo(0.7, within(0.03));
  }

  @Test
  void aCrowdedRangeOfMassWeighsNoMoreThanASparseOne() {
    List<Template> bank =
        IntStream.range(0, 5050)
            .mapToObj(id -> template(id, id < 50 ? 4 * (1 + id / 50.0) : 1 + (id - 50) / 5000.0, 0))
            .toList();
    BankPrior prior = prior(bank);
    assertThat(bank.stream().limit(50).mapToDouble(prior::share).sum())
        .isCloseTo(0.5, within(0.05));
  }

  @Test
  void aBankCanTestEccentricityOnlyAtMassesWhereItHasBothKinds() {
    List<Template> bank =
        List.of(template(0, 2, 0), template(1, 9, 0), template(2, 9, 0.2), template(3, 30, 0.2));

    assertThat(bank).map(prior(bank)::hasBothKindsAt).containsExactly(false, true, true, false);
  }

  private static BankPrior prior(List<Template> bank) {
    return new BankPlan(bank, SearchSettings.defaults()).summary().prior();
  }

  private static Template template(int id, double mass, double eccentricity) {
    return new Template(id, Binary.withoutSpin(mass, mass), eccentricity);
  }
}
