package org.periastron.flink.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LoadMeterTest {
  /** A report waits for two seconds of the clock. */
  private static final long WAIT_MILLISECONDS = 2050;

  @Test
  void reportsGoOnAfterTheWatermarkHasGoneBack() throws InterruptedException {
    LoadMeter meter = new LoadMeter();
    Thread.sleep(WAIT_MILLISECONDS);
    assertThat(meter.at(9000)).isEmpty();
    meter.add(5_000_000_000L);

    meter.rewind(100);
    meter.add(1_000_000_000);
    Thread.sleep(WAIT_MILLISECONDS);

    assertThat(meter.at(104)).hasValue(0.25);
  }
}
