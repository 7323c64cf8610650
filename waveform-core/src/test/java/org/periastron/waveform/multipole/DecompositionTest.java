package org.periastron.waveform.multipole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.waveform.SharedData.number;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.PaperVectors;
import org.periastron.waveform.orbit.QuasiKeplerianOrbit;

class DecompositionTest {
  @Test
  void theBesselSeriesAreTheFourierSeriesOfTheirFunctions() {
    assertBesselSeries(PaperVectors.EXTRACT);
  }

  @Test
  @NeedsSharedData
  void theBesselSeriesAreTheFourierSeriesOfTheirFunctionsInTheWholeTables() {
    assertBesselSeries(PaperVectors.WHOLE);
  }

  private static void assertBesselSeries(PaperVectors vectors) {
    Map<Double, SeriesIngredients> series = new HashMap<>();
    Function<Map<String, String>, SeriesIngredients> of =
        row -> series.computeIfAbsent(number(row, "e"), e -> new SeriesIngredients(e, 64));
    double scale = 0;
    for (Map<String, String> row : vectors.rows("ingredients.csv")) {
      int p = (int) number(row, "p");
      int j = (int) number(row, "j");
      scale = j == 0 ? number(row, "A") : scale;
      assertThat(of.apply(row).inversePower[p][j])
          .as("%s", row)
          .isCloseTo(number(row, "A"), within(1e-12 * scale));
      assertThat(of.apply(row).sineOverPower[p][j])
          .as("%s", row)
          .isCloseTo(number(row, "S"), within(1e-12 * scale));
    }
    for (Map<String, String> row : vectors.rows("true_anomaly.csv")) {
      assertThat(of.apply(row).equationOfCentre[(int) number(row, "j")])
          .as("%s", row)
          .isCloseTo(number(row, "G"), within(1e-13));
    }
  }

  @Test
  void everyMultipoleHasItsReferenceCoefficients() {
    assertMultipoles(PaperVectors.EXTRACT);
  }

  @Test
  @NeedsSharedData
  void everyMultipoleHasItsReferenceCoefficientsInTheWholeTables() {
    assertMultipoles(PaperVectors.WHOLE);
  }

  private static void assertMultipoles(PaperVectors vectors) {
    Function<Map<String, String>, List<String>> key =
        row -> Stream.of("mode", "e", "eta").map(row::get).toList();
    Map<List<String>, List<Map<String, String>>> harmonics =
        vectors.rows("harmonics.csv").stream().collect(Collectors.groupingBy(key));
    for (Map<String, String> block : vectors.rows("harmonics_blocks.csv")) {
      Multipole multipole = Multipole.valueOf(block.get("mode"));
      double eta = number(block, "eta");
      QuasiKeplerianOrbit orbit =
          new QuasiKeplerianOrbit(eta, Math.pow(number(block, "x"), 1.5), number(block, "e"));
      double peak = number(block, "peak");
      Complex[] coefficients = multipole.coefficients(orbit, 64);

      assertThat(multipole.prefactor(orbit, Math.sqrt(1 - 4 * eta)))
          .as("%s", block)
          .isCloseTo(number(block, "K_over_mu"), withinPercentage(1e-11));
      for (Map<String, String> row : harmonics.get(key.apply(block))) {
        int j = (int) number(row, "j");
        for (Complex c :
            List.of(coefficients[j + 64], RegularRoute.coefficient(multipole, orbit, j))) {
          assertThat(c.subtract(PaperVectors.complex(row, "model")).abs())
              .as("%s", row)
              .isLessThan(1e-10 * peak);
          assertThat(c.subtract(PaperVectors.complex(row, "direct")).abs())
              .as("%s", row)
              .isLessThan(number(block, "tol_direct") * peak);
        }
      }
    }
  }

  @Test
  void theSeriesRouteAndTheRegularRouteAgree() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      Multipole multipole = Multipole.values()[trial % 10];
      QuasiKeplerianOrbit orbit =
          new QuasiKeplerianOrbit(
              random.nextDouble(0.01, 0.25),
              Math.pow(10, random.nextDouble(-9, -2.5)),
              random.nextDouble(0.1, 0.85));
      Complex[] series = SeriesRoute.coefficients(multipole, orbit, 40);
      double peak = Arrays.stream(series).mapToDouble(Complex::abs).max().orElseThrow();

      for (int j = -40; j <= 40; j++) {
        assertThat(series[j + 40].subtract(RegularRoute.coefficient(multipole, orbit, j)).abs())
            .as("%s %s j=%d", multipole, orbit, j)
            .isLessThan(1e-10 * peak);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 4", "0.1, 13", "0.4, 31", "0.7, 101", "0.9, 566"})
  void theTruncationRuleDropsLessThanItsTolerance(double e, int highest) {
    assertThat(Truncation.highestHarmonic(e, 1e-4)).isEqualTo(highest);
    Complex[] c = Multipole.I44.coefficients(new QuasiKeplerianOrbit(0.2, 1e-5, e), 2 * highest);
    double[] power = Arrays.stream(c).mapToDouble(x -> x.abs() * x.abs()).toArray();
    double dropped =
        Arrays.stream(power, 0, highest).sum()
            + Arrays.stream(power, 3 * highest + 1, power.length).sum();

    assertThat(Math.sqrt(dropped / Arrays.stream(power).sum())).isLessThan(1e-4);
  }
}
