package org.periastron.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.cli.report.MeasurementWords;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.measurement.Event;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.measurement.Measurer;
import org.periastron.search.measurement.Method;
import org.periastron.search.sampling.Priors;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.signal.Fourier;

/**
 * Measures {@link OutsideSignals} with no noise, so that any error is the model's. Each is seen in
 * one detector with the design spectrum, at two SNRs.
 */
final class ModelBias {
  private static final int RATE = StrainSegment.SAMPLE_RATE;
  private static final int SECONDS = 32;
  private static final double PEAK = SECONDS - 2.5;
  private static final int[] SNRS = {15, 30};

  private ModelBias() {}

  /**
   * Takes a folder of signals, and then a rough chirp mass for each, in the order of their names.
   */
  static void run(List<String> words) throws IOException {
    List<double[]> signals = OutsideSignals.read(Path.of(words.get(0)), SECONDS, PEAK);
    Method method =
        new Method(WaveformModel.ECCENTRIC_IMR, EventLikelihood.ALL_HARMONICS, 20, 1, 0, 20.0);
    for (int i = 0; i < signals.size(); i++) {
      Event event =
          new Event(
              null,
              GpsTime.of(SimulatedRun.START, 0).plus(PEAK),
              Priors.around(Double.parseDouble(words.get(i + 1)), method.model()),
              List.of());
      for (int snr : SNRS) {
        Measurement found =
            Measurer.measure(
                    event,
                    method,
                    List.of(List.of(whitened(signals.get(i), snr))),
                    Optional.empty())
                .summary();
        System.out.printf(
            "signal %d at SNR %d: %s%n  %s%n",
            i, snr, MeasurementWords.facts(found), found.cautions());
      }
    }
  }

  private static StrainSegment whitened(double[] signal, double snr) {
    NoiseCurve noise = NoiseCurve.advancedLigo();
    double[] series = signal.clone();
    Fourier.plan(series.length).realForward(series);
    Arrays.setAll(
        series,
        i -> i / 2 < 20 * SECONDS ? 0 : series[i] / noise.amplitude((double) (i >> 1) / SECONDS));
    Fourier.plan(series.length).realInverse(series, true);
    double scale = snr / Math.sqrt(StatUtils.sumSq(series));
    float[] samples = new float[series.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (scale * series[i]);
    }
    return StrainSegment.data(
        "H1",
        SimulatedRun.START * RATE,
        samples,
        List.of(),
        List.of(),
        AmplitudeSpectrum.of(noise));
  }
}
