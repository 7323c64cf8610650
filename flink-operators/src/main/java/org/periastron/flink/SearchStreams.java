package org.periastron.flink;

import org.apache.flink.streaming.api.datastream.DataStream;
import org.periastron.contract.Supported;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** What a search adds to a job. None of the streams needs to be used. */
@Supported
public final class SearchStreams {
  private final DataStream<Trigger> triggers;
  private final DataStream<Progress> progress;

  private final DataStream<Candidate> candidates;
  private final DataStream<BackgroundCurve> background;
  private final DataStream<Candidate> singles;
  private final DataStream<Candidate> warnings;
  private final DataStream<String> noiseModels;
  private final DataStream<String> load;
  private final DataStream<String> measurements;

  SearchStreams(
      DataStream<Trigger> triggers,
      DataStream<Progress> progress,
      DataStream<Candidate> candidates,
      DataStream<BackgroundCurve> background,
      DataStream<Candidate> singles,
      DataStream<Candidate> warnings,
      DataStream<String> noiseModels,
      DataStream<String> load,
      DataStream<String> measurements) {
    this.measurements = measurements;
    this.load = load;
    this.warnings = warnings;
    this.singles = singles;
    this.noiseModels = noiseModels;
    this.candidates = candidates;
    this.background = background;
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

  /**
   * Coincidences of the declared detectors, ranked. A candidate comes as soon as it is the best so
   * far. If a better coincidence takes its place, or it is ranked again, its id comes again with a
   * higher revision.
   */
  public DataStream<Candidate> candidates() {
    return candidates;
  }

  /** Candidates of one detector, with extrapolated rates, revised like {@link #candidates}. */
  public DataStream<Candidate> singles() {
    return singles;
  }

  /** Early warnings, if the settings list any cuts, revised like {@link #candidates}. */
  public DataStream<Candidate> warnings() {
    return warnings;
  }

  /**
   * What has been learned of the noise, once for each hour of data and at the end. Each is the text
   * of a file for {@link EccentricSearch.Builder#noiseModel}.
   */
  public DataStream<String> noiseModels() {
    return noiseModels;
  }

  /**
   * The measurement of each significant candidate or single, as JSON with its id, when it has
   * finished.
   */
  public DataStream<String> measurements() {
    return measurements;
  }

  /** How busy each slice is, as JSON, every few seconds. Only this stream differs between runs. */
  public DataStream<String> load() {
    return load;
  }

  /** What the time slides have measured, once for each minute of data and at the end. */
  public DataStream<BackgroundCurve> background() {
    return background;
  }
}
