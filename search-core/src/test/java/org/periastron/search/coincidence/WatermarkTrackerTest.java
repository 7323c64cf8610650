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

class WatermarkTrackerTest {
  private static final SearchSettings ARCHIVE = SearchSettings.defaults();
  private static final SearchSettings LIVE = ARCHIVE.withDeadline(10);

  private WatermarkTracker tracker = new WatermarkTracker(LIVE);

  @Test
  void aDetectorThatIsSilentFromTheStartHoldsUpOnlyTheFirstSeconds() {
    assertThat(run(100, 109, second -> -1)).isZero();
    assertThat(run(109, 115, second -> -1)).isEqualTo(115);
    assertThat(tracker.isLate("L1")).isTrue();
  }

  @Test
  void oneThatStopsIsLeftOutUntilItComesBack() {
    run(100, 120, second -> second);

    assertThat(run(120, 128, second -> -1)).isEqualTo(120);
    assertThat(run(128, 200, second -> -1)).isEqualTo(200);
    assertThat(run(200, 210, second -> second - 2)).isEqualTo(208);
    assertThat(tracker.isLate("L1")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"4, 196", "15, 200"})
  void oneThatRunsBehindIsWaitedForOnlyWithinTheDeadline(int behind, long reached) {
    assertThat(run(100, 200, second -> second - behind)).isEqualTo(reached);
  }

  @Test
  void withNoDeadlineOnlyTheLongestLeadEndsTheWait() {
    tracker = new WatermarkTracker(ARCHIVE);

    assertThat(run(100, 700, second -> -1)).isZero();
    WatermarkTracker.State saved = tracker.state();
    tracker = new WatermarkTracker(ARCHIVE);
    tracker.restore(saved);
    assertThat(run(700, 701, second -> -1)).isEqualTo(701);
  }

  @Test
  void aLongGapInOneDetectorIsNoLead() {
    tracker = new WatermarkTracker(ARCHIVE);
    run(100, 110, second -> second);

    assertThat(
            tracker
                .accept(StrainSegment.gap("H1", 110 * SAMPLE_RATE, 500_000L * SAMPLE_RATE))
                .second())
        .isEqualTo(110);
  }

  @Test
  void theEndComesAtTheDeadlineIfTheOtherDetectorIsSilent() {
    run(100, 103, second -> -1);
    assertThat(tracker.accept(StrainSegment.end("H1", 103 * SAMPLE_RATE)))
        .isEqualTo(new NetworkWatermark(0, false));

    tracker.waitFor(10);

    assertThat(tracker.watermark()).isEqualTo(new NetworkWatermark(104, true));
  }

  /**
   * H1 comes in real time. L1 sends the second that the function gives, unless that is negative.
   */
  private long run(int from, int to, LongUnaryOperator livingston) {
    for (long second = from; second < to; second++) {
      tracker.waitFor(1);
      tracker.accept(data("H1", second));
      if (livingston.applyAsLong(second) >= 0) {
        tracker.accept(data("L1", livingston.applyAsLong(second)));
      }
    }
    return tracker.watermark().second();
  }

  private static StrainSegment data(String detector, long second) {
    return StrainSegment.data(
        detector, second * SAMPLE_RATE, new float[SAMPLE_RATE], List.of(), List.of(), null);
  }
}
