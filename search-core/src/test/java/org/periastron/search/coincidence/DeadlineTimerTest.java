package org.periastron.search.coincidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineTimerTest {
  private final DeadlineTimer timer = new DeadlineTimer();

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 16, 64})
  void theWaitBetweenFramesOfAnyLengthCountsInFull(int length) {
    deliver(0, length);
    deliver(length, length);

    assertThat(deliver(2 * length, length) + deliver(3 * length, length))
        .isCloseTo(2.0 * length, within(1e-9));
  }

  @Test
  void aStallOfTheWholeJobHardlyCountsEvenAfterABacklog() {
    deliver(0, 500);
    assertThat(deliver(60, 1)).isLessThan(2);
    assertThat(deliver(61, 1)).isCloseTo(1, within(0.01));
    assertThat(deliver(200, 139)).isLessThan(2);
  }

  /** Two detectors send some seconds at once. It returns the time that was counted. */
  private double deliver(double now, int seconds) {
    double elapsed = timer.elapsed(now);
    for (int i = 0; i < 2 * seconds; i++) {
      timer.heard(i % 2 == 0 ? "H1" : "L1", 1, now);
    }
    return elapsed;
  }
}
