package org.periastron.flink.metrics;

/** The metrics. docs/operations.md says what each means. */
public enum Metric {
  FRAMES_REJECTED("framesRejected"),
  FRAMES_DROPPED("framesDropped"),
  RECORDS_REJECTED("recordsRejected"),
  LAG_SECONDS("lagSeconds"),
  GAP_SECONDS("gapSeconds"),
  GATED_SECONDS("gatedSeconds"),
  SEGMENTS_DROPPED("segmentsDropped"),
  SECONDS_REFUSED("secondsRefused"),
  LEFT_OUT("leftOut"),
  REAL_TIME_SHARE("realTimeShare"),
  TRIGGERS("triggers"),
  TRIGGERS_PER_SECOND("triggersPerSecond");

  private final String served;

  Metric(String served) {
    this.served = served;
  }

  /** The name that Flink serves it under. */
  public String served() {
    return served;
  }
}
