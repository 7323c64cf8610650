package org.periastron.search;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Require;

/** What to search for, and what to report. Start from {@link #defaults} and change what differs. */
public final class SearchSettings implements Serializable {
  private static final long serialVersionUID = 1;

  private WaveformModel model = WaveformModel.ECCENTRIC_3_5PN;
  private List<Integer> harmonics = List.of(2);
  private double lowFrequency = 20;
  private double snrThreshold = 4.5;
  private double clusterWindow = 0.25;
  private @Nullable AmplitudeSpectrum assumedSpectrum;

  private SearchSettings() {}

  public static SearchSettings defaults() {
    return new SearchSettings();
  }

  public WaveformModel model() {
    return model;
  }

  public SearchSettings withModel(WaveformModel value) {
    return with(copy -> copy.model = value);
  }

  /** The j of each line (j, 2) that is filtered. */
  public List<Integer> harmonics() {
    return harmonics;
  }

  public SearchSettings withHarmonics(List<Integer> value) {
    if (!value.equals(List.of(2))) {
      throw new IllegalArgumentException(
          "harmonics is " + value + "; only the dominant harmonic, 2, can be filtered");
    }
    return with(copy -> copy.harmonics = List.copyOf(value));
  }

  /** Where the templates start, in hertz. */
  public double lowFrequency() {
    return lowFrequency;
  }

  public SearchSettings withLowFrequency(double hertz) {
    return with(copy -> copy.lowFrequency = Require.between("low_frequency_hz", hertz, 10, 200));
  }

  public double snrThreshold() {
    return snrThreshold;
  }

  public SearchSettings withSnrThreshold(double value) {
    return with(copy -> copy.snrThreshold = Require.between("snr_threshold", value, 3, 1000));
  }

  /** A trigger is the loudest peak within this many seconds either side of it. */
  public double clusterWindow() {
    return clusterWindow;
  }

  public SearchSettings withClusterWindow(double seconds) {
    return with(
        copy -> copy.clusterWindow = Require.between("cluster_window_seconds", seconds, 0.02, 60));
  }

  /** What strain is taken to be whitened with when its messages do not say. */
  public Optional<AmplitudeSpectrum> assumedSpectrum() {
    return Optional.ofNullable(assumedSpectrum);
  }

  public SearchSettings withAssumedSpectrum(NoiseCurve curve) {
    return with(copy -> copy.assumedSpectrum = AmplitudeSpectrum.of(curve));
  }

  private SearchSettings with(Consumer<SearchSettings> change) {
    SearchSettings copy = new SearchSettings();
    copy.model = model;
    copy.harmonics = harmonics;
    copy.lowFrequency = lowFrequency;
    copy.snrThreshold = snrThreshold;
    copy.clusterWindow = clusterWindow;
    copy.assumedSpectrum = assumedSpectrum;
    change.accept(copy);
    return copy;
  }
}
