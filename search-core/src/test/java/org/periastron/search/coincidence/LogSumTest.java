package org.periastron.search.coincidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogSumTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 30, 600})
  void itIsTheLogOfTheSumAndTheVerySameInAnyOrderAndGrouping(double spread) {
    Random random = new Random(1);
    List<Double> logs = new ArrayList<>(random.doubles(500, -spread, spread).boxed().toList());
    double expected = Math.log(logs.stream().mapToDouble(Math::exp).sum());
    double first = sum(logs).log();

    assertThat(first).isCloseTo(expected, within(1e-7));
    for (int i = 0; i < 20; i++) {
      Collections.shuffle(logs, random);
      int split = random.nextInt(logs.size());
      assertThat(sum(logs.subList(split, logs.size())).plus(sum(logs.subList(0, split))).log())
          .isEqualTo(first);
    }
  }

  @Test
  void termsBeyondTheRangeOfADoubleAreSummed() {
    assertThat(sum(List.of(20_000.0, 20_000.0, 3.0)).log())
        .isCloseTo(20_000 + Math.log(2), within(1e-7));
  }

  private static LogSum sum(List<Double> logs) {
    return logs.stream().map(LogSum::of).reduce(LogSum.EMPTY, LogSum::plus);
  }
}
