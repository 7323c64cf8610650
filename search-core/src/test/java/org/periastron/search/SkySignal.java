package org.periastron.search;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.likelihood.Source;
import org.periastron.search.simulation.InjectedSignal;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * A source with every line of its model, as each detector sees it, whitened with {@link
 * Whitened#NOISE}. It uses no code of the likelihood.
 */
public record SkySignal(WaveformModel model, Injection injection, int seconds) {
  /** It ends 2.7 s before its strain does, and is seen from a fixed place and side. */
  public static SkySignal of(WaveformModel model, Binary binary, double eccentricity, int seconds) {
    return new SkySignal(
        model,
        new Injection(
            binary,
            new ReferenceOrbit(Crossing.dominant(20), eccentricity, 1, -1),
            new Observer(0.6, 0.4, 100),
            new SkyPosition(1.1, 0.6, 0.3),
            GpsTime.of(Whitened.START + seconds - 3, 300_000_000),
            OptionalDouble.empty()),
        seconds);
  }

  /** The same at the distance that gives a network SNR. */
  public SkySignal atSnr(double snr, List<String> detectors) {
    double own = Math.sqrt(detectors.stream().mapToDouble(name -> StatUtils.sumSq(in(name))).sum());
    return new SkySignal(
        model, injection.at(injection.observer().distanceMpc() * own / snr), seconds);
  }

  public Source source() {
    return new Source(
        new Template(0, injection.binary(), injection.orbit().eccentricity()),
        injection.orbit().meanAnomaly(),
        injection.observer(),
        injection.sky(),
        injection.endTime(),
        0);
  }

  /** From 20 Hz. The root of the sum of its squares is its optimal SNR. */
  public double[] in(String detector) {
    InjectedSignal raw =
        InjectedSignal.of(
                injection,
                model,
                Interferometer.named(detector),
                SAMPLE_RATE,
                Whitened.START,
                Whitened.START + seconds)
            .orElseThrow();
    double[] series = new double[seconds * SAMPLE_RATE];
    int first = (int) (raw.firstSecond() - Whitened.START) * SAMPLE_RATE;
    for (int i = 0; i < raw.samples().length; i++) {
      series[first + i] = raw.samples()[i] * Windows.ramp((double) (first + i) / SAMPLE_RATE);
    }
    Fourier.plan(series.length).realForward(series);
    double scale = Math.sqrt(2.0 / SAMPLE_RATE);
    Arrays.setAll(
        series,
        i ->
            i / 2 < 20 * seconds
                ? 0
                : scale * series[i] / Whitened.NOISE.amplitude((double) (i >> 1) / seconds));
    Fourier.plan(series.length).realInverse(series, true);
    return series;
  }

  /** The signal on top of some samples. */
  public float[] addTo(float[] samples, String detector) {
    double[] signal = in(detector);
    return Whitened.addAtSnr(samples, signal, Math.sqrt(StatUtils.sumSq(signal)));
  }
}
