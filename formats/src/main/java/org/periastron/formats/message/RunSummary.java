package org.periastron.formats.message;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.periastron.formats.text.Words;
import org.periastron.search.SearchSettings;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.Segments;
import org.periastron.waveform.WaveformModel;

/**
 * What a finite search knew beyond its triggers and candidates.
 *
 * @param facts the files and settings, for people to read
 * @param templates empty in a folder of a release that did not record it
 * @param scope what a merge needs
 */
public record RunSummary(
    Map<String, String> facts,
    List<Detector> detectors,
    BackgroundCurve background,
    Optional<Templates> templates,
    Scope scope) {
  /** The time in which any detector had data. */
  public Segments anyData() {
    return detectors.stream().map(Detector::segments).reduce(Segments.NONE, Segments::or);
  }

  /**
   * How a search fits with other searches.
   *
   * @param settings what its results depend on besides the bank and the strain, by name; empty in a
   *     folder of a release that did not record them
   * @param reported its bounds in time
   * @param chunk its number among the chunks of a split, from 1; 0 if it is not a chunk
   */
  public record Scope(Map<String, String> settings, Interval reported, int chunk, int chunks) {
    public static final Scope UNKNOWN = new Scope(Map.of(), Interval.ALWAYS, 0, 0);

    public static final int MOST_CHUNKS = 100_000;

    public static final String SIGNIFICANT_RATE = "coincidence.significant_far_hz";
    public static final String SIGNALS_PER_YEAR = "coincidence.signals_per_year";
    public static final String FROZEN = "coincidence.freeze_noise_model";

    /** The usual settings, with the rates that are recorded. */
    public SearchSettings rates() {
      SearchSettings usual = SearchSettings.defaults();
      return usual
          .withSignificantRate(number(SIGNIFICANT_RATE, usual.significantRate()))
          .withSignalsPerYear(number(SIGNALS_PER_YEAR, usual.signalsPerYear()));
    }

    private double number(String key, double usual) {
      return settings.containsKey(key)
          ? Words.decimal(key, settings.get(key)).doubleValue()
          : usual;
    }
  }

  /** What is needed, besides a template's own parameters, to make its waveform again. */
  public record Templates(WaveformModel model, double lowFrequency) {}

  /**
   * One detector's strain.
   *
   * @param data when it had any, gates included; the rest of the time is gaps
   * @param spectrum the typical amplitude spectral density, every half hertz from 0; 0 where
   *     unknown
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Detector(String name, List<Interval> data, List<Interval> gates, float[] spectrum) {
    public Segments segments() {
      return Segments.of(data.stream());
    }
  }
}
