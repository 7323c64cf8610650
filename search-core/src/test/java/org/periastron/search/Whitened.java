package org.periastron.search;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import org.periastron.waveform.spectrum.Harmonic;

/** Whitened strain for tests, made without the conditioner or the filter. */
public final class Whitened {
  public static final long START = 1_400_000_000;

  /** Unlike the filter's reference curve: a steeper wall, a bump, and a lower floor at 500 Hz. */
  public static final NoiseCurve NOISE =
      f ->
          f < 10
              ? Double.POSITIVE_INFINITY
              : 5e-24
                  * Math.sqrt(
                      Math.pow(38 / f, 7)
                          + 1
                          + Math.pow(f / 500, 2)
                          + 2 * Math.exp(-Math.pow((f - 120) / 20, 2)));

  private Whitened() {}

  public static float[] noise(int seconds, long seed) {
    Random random = new Random(seed);
    float[] samples = new float[seconds * SAMPLE_RATE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) random.nextGaussian();
    }
    return samples;
  }

  /** Adds a template's dominant harmonic, whitened with {@link #NOISE}, at an optimal SNR. */
  public static float[] addSignal(
      float[] samples, Template template, double endSeconds, double snr, double phase) {
    double[] signal =
        dominantHarmonic(
            template,
            samples.length / SAMPLE_RATE,
            SAMPLE_RATE,
            endSeconds,
            f -> ComplexUtils.polar2Complex(1 / NOISE.amplitude(f), phase));
    return addAtSnr(samples, signal, snr);
  }

  /** Adds a template's harmonics 2 to 4, for a mean anomaly, at an optimal SNR in all. */
  public static float[] addHarmonics(
      float[] samples, Template template, double meanAnomaly, double endSeconds, double snr) {
    return addHarmonics(
        samples, SearchSettings.defaults().model(), template, meanAnomaly, endSeconds, snr);
  }

  /** The same in any model. */
  public static float[] addHarmonics(
      float[] samples,
      WaveformModel model,
      Template template,
      double meanAnomaly,
      double endSeconds,
      double snr) {
    return addHarmonics(samples, NOISE, model, template, meanAnomaly, endSeconds, snr);
  }

  /** The same in noise of Advanced LIGO's design, as segments up to their end. */
  public static List<StrainSegment> inDesignNoise(
      String detector, int seconds, Template template, double endSeconds, double snr) {
    NoiseCurve design = NoiseCurve.advancedLigo();
    return untilTheEnd(
        detector,
        addHarmonics(
            noise(seconds, detector.hashCode()),
            design,
            SearchSettings.defaults().model(),
            template,
            1,
            endSeconds,
            snr),
        design);
  }

  private static float[] addHarmonics(
      float[] samples,
      NoiseCurve curve,
      WaveformModel model,
      Template template,
      double meanAnomaly,
      double endSeconds,
      double snr) {
    ReferenceOrbit orbit =
        new ReferenceOrbit(Crossing.dominant(20), template.eccentricity(), meanAnomaly, 0.4);
    Waveform waveform =
        model.waveform(
            template.binary(), orbit, Observer.FACE_ON, Extent.from(Crossing.dominant(9)));
    return addAtSnr(
        samples,
        series(
            waveform,
            List.of(2, 3, 4),
            samples.length / SAMPLE_RATE,
            SAMPLE_RATE,
            endSeconds,
            f -> new Complex(1 / curve.amplitude(f))),
        snr);
  }

  /** Adds the dominant harmonic of a template with a merger. */
  public static float[] addMerger(
      float[] samples, Template template, double peakSeconds, double snr, double phase) {
    Waveform waveform = template.waveform(WaveformModel.ECCENTRIC_IMR, Extent.FROM_REFERENCE);
    return addAtSnr(
        samples,
        series(
            waveform,
            List.of(2),
            samples.length / SAMPLE_RATE,
            SAMPLE_RATE,
            peakSeconds,
            f -> ComplexUtils.polar2Complex(1 / NOISE.amplitude(f), phase)),
        snr);
  }

  /**
   * Adds a blip: one phase at all frequencies, and a strain that is log-normal about one of them.
   */
  public static float[] addBlip(float[] samples, double seconds, double hertz, double snr) {
    double[] blip = new double[samples.length];
    int length = samples.length / SAMPLE_RATE;
    for (int bin = 20 * length; bin < 1000 * length; bin++) {
      double f = (double) bin / length;
      double size = Math.exp(-2 * Math.pow(Math.log(f / hertz), 2)) / NOISE.amplitude(f);
      blip[2 * bin] = size * Math.cos(2 * Math.PI * f * seconds);
      blip[2 * bin + 1] = -size * Math.sin(2 * Math.PI * f * seconds);
    }
    Fourier.plan(blip.length).realInverse(blip, true);
    return addAtSnr(samples, blip, snr);
  }

  /** Several detectors' segments, in order of time. */
  public static List<StrainSegment> sideBySide(List<List<StrainSegment>> detectors) {
    return detectors.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingLong(StrainSegment::start))
        .toList();
  }

  /** Adds a series, scaled to an optimal SNR. */
  public static float[] addAtSnr(float[] samples, double[] signal, double snr) {
    // In unit white noise, the optimal SNR is the root of the sum of squares.
    double scale = snr / Math.sqrt(Arrays.stream(signal).map(x -> x * x).sum());
    for (int i = 0; i < samples.length; i++) {
      samples[i] += (float) (scale * signal[i]);
    }
    return samples;
  }

  /**
   * A template's dominant harmonic from 20 Hz as a time series, through a filter, at some scale.
   */
  public static double[] dominantHarmonic(
      Template template, int seconds, int rate, double endSeconds, DoubleFunction<Complex> filter) {
    Waveform waveform = template.waveform(SearchSettings.defaults().model(), Extent.FROM_REFERENCE);
    return series(waveform, List.of(2), seconds, rate, endSeconds, filter);
  }

  private static double[] series(
      Waveform waveform,
      List<Integer> js,
      int seconds,
      int rate,
      double endSeconds,
      DoubleFunction<Complex> filter) {
    List<Harmonic> harmonics =
        js.stream().flatMap(j -> waveform.harmonic(new Line(j, 2), 20, 1000).stream()).toList();
    double shift = endSeconds - waveform.evolution().end().time();
    double[] signal = new double[seconds * rate];
    for (int bin = 20 * seconds; bin < 1000 * seconds; bin++) {
      double f = (double) bin / seconds;
      Complex h =
          Waveform.sum(harmonics, f)
              .plus()
              .multiply(filter.apply(f))
              .multiply(ComplexUtils.polar2Complex(1, -2 * Math.PI * f * shift));
      signal[2 * bin] = h.getReal();
      signal[2 * bin + 1] = h.getImaginary();
    }
    Fourier.plan(signal.length).realInverse(signal, true);
    return signal;
  }

  /** One segment a second, from {@link #START}. */
  public static List<StrainSegment> segments(String detector, float[] samples) {
    return segments(detector, samples, NOISE);
  }

  private static List<StrainSegment> segments(String detector, float[] samples, NoiseCurve curve) {
    AmplitudeSpectrum spectrum = AmplitudeSpectrum.of(curve);
    return IntStream.range(0, samples.length / SAMPLE_RATE)
        .mapToObj(
            s ->
                StrainSegment.data(
                    detector,
                    (START + s) * SAMPLE_RATE,
                    Arrays.copyOfRange(samples, s * SAMPLE_RATE, (s + 1) * SAMPLE_RATE),
                    List.of(),
                    List.of(),
                    spectrum))
        .toList();
  }

  /** The same, with the marker for their end. */
  public static List<StrainSegment> untilTheEnd(String detector, float[] samples) {
    return untilTheEnd(detector, samples, NOISE);
  }

  private static List<StrainSegment> untilTheEnd(
      String detector, float[] samples, NoiseCurve curve) {
    return Stream.concat(
            segments(detector, samples, curve).stream(),
            Stream.of(StrainSegment.end(detector, START * SAMPLE_RATE + samples.length)))
        .toList();
  }

  public static double secondsFromStart(GpsTime time) {
    return time.secondsSince(GpsTime.of(START, 0));
  }
}
