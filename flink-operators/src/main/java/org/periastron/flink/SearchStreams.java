package org.periastron.flink;

import org.apache.flink.streaming.api.datastream.DataStream;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** What a search adds to a job. Neither stream needs to be used. */
public final class SearchStreams {
  private final DataStream<Trigger> triggers;
  private final DataStream<Progress> progress;

  SearchStreams(DataStream<Trigger> triggers, DataStream<Progress> progress) {
    this.triggers = triggers;
    this.progress = progress;
  }

  /** For each detector, the loudest peaks over the bank, in order of time. */
  public DataStream<Trigger> triggers() {
    return triggers;
  }

  /** How far each detector has been searched, once for each second of data. */
  public DataStream<Progress> progress() {
    return progress;
  }
}
