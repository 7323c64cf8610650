package org.periastron.search.significance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundTailTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 3})
  void extrapolatedRatesAreTrueWhereTheTailIsThatOfSinglesInNoise(double expectedInEach) {
    Random random = new Random(1);
    int searches = 400;
    int below = 0;
    for (int search = 0; search < searches; search++) {
      double[] events =
          DoubleStream.generate(() -> 11 + random.nextExponential() / 1.5)
              .limit(60)
              .sorted()
              .toArray();
      for (int own = 45; own < events.length; own++) {
        below += tail(events, own).extrapolated(events[own]) <= expectedInEach ? 1 : 0;
      }
    }
    double expected = searches * expectedInEach;
    assertThat((double) below).isCloseTo(expected, within(3 * Math.sqrt(expected)));
  }

  @Test
  void eventsFarAboveTheFitStillCountAgainstThoseBelowThem() {
    double[] events =
        IntStream.range(0, 60).mapToDouble(i -> i < 54 ? 11 + i / 20.0 : 100 + i).toArray();
    assertThat(tail(events, 54).extrapolated(events[54])).isBetween(2.0, 5.0);
  }

  /** Of all the events but one, in a second. */
  private static BackgroundTail tail(double[] events, int without) {
    NavigableMap<Integer, Double> counts = new TreeMap<>();
    IntStream.range(0, events.length)
        .filter(i -> i != without)
        .forEach(i -> counts.merge(Levels.of(events[i]), 1.0, Double::sum));
    return new BackgroundTail(counts, 1);
  }
}
