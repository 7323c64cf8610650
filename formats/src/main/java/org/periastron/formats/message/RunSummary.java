package org.periastron.formats.message;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.periastron.formats.series.Interval;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.waveform.WaveformModel;

/**
 * What a finite search knew beyond its triggers and candidates.
 *
 * @param facts the files and settings, for people to read
 * @param templates empty in a folder of a release that did not record it
 */
public record RunSummary(
    Map<String, String> facts,
    List<Detector> detectors,
    BackgroundCurve background,
    Optional<Templates> templates) {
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
  public record Detector(
      String name, List<Interval> data, List<Interval> gates, float[] spectrum) {}
}
