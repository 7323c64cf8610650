package org.periastron.search.coincidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.List;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.StrainSegment;

class NetworkClockTest {
  private static final SearchSettings ARCHIVE = SearchSettings.defaults();
  private static final SearchSettings LIVE = ARCHIVE.withDeadline(10);

  private NetworkClock clock = new NetworkClock(LIVE);

  @Test
  void aDetectorThatIsSilentFromTheStartHoldsUpOnlyTheFirstSeconds() {
    assertThat(run(100, 109, second -> -1)).isZero();
    assertThat(run(109, 115, second -> -1)).isEqualTo(115);
    assertThat(clock.isLate("L1")).isTrue();
  }

  @Test
  void oneThatStopsIsLeftOutUntilItComesBack() {
    run(100, 120, second -> second);

    assertThat(run(120, 128, second -> -1)).isEqualTo(120);
    assertThat(run(128, 200, second -> -1)).isEqualTo(200);
    assertThat(run(200, 210, second -> second - 2)).isEqualTo(208);
    assertThat(clock.isLate("L1")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"4, 196", "15, 200"})
  void oneThatRunsBehindIsWaitedForOnlyWithinTheDeadline(int behind, long reached) {
    assertThat(run(100, 200, second -> second - behind)).isEqualTo(reached);
  }

  @Test
  void withNoDeadlineOnlyTheLongestLeadEndsTheWait() {
    clock = new NetworkClock(ARCHIVE);

    assertThat(run(100, 700, second -> -1)).isZero();
    NetworkClock.State saved = clock.state();
    clock = new NetworkClock(ARCHIVE);
    clock.restore(saved);
    assertThat(run(700, 701, second -> -1)).isEqualTo(701);
  }

  @Test
  void aLongGapInOneDetectorIsNoLead() {
    clock = new NetworkClock(ARCHIVE);
    run(100, 110, second -> second);

    assertThat(
            clock
                .accept(StrainSegment.gap("H1", 110 * SAMPLE_RATE, 500_000L * SAMPLE_RATE))
                .second())
        .isEqualTo(110);
  }

  @Test
  void theEndComesAtTheDeadlineIfTheOtherDetectorIsSilent() {
    run(100, 103, second -> -1);
    assertThat(clock.accept(StrainSegment.end("H1", 103 * SAMPLE_RATE)))
        .isEqualTo(new Tick(0, false));

    clock.waitFor(10);

    assertThat(clock.tick()).isEqualTo(new Tick(104, true));
  }

  /**
   * H1 comes in real time. L1 sends the second that the function gives, unless that is negative.
   */
  private long run(int from, int to, LongUnaryOperator livingston) {
    for (long second = from; second < to; second++) {
      clock.waitFor(1);
      clock.accept(data("H1", second));
      if (livingston.applyAsLong(second) >= 0) {
        clock.accept(data("L1", livingston.applyAsLong(second)));
      }
    }
    return clock.tick().second();
  }

  private static StrainSegment data(String detector, long second) {
    return StrainSegment.data(
        detector, second * SAMPLE_RATE, new float[SAMPLE_RATE], List.of(), List.of(), null);
  }
}
