package org.periastron.search.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.spectrum.Harmonic;

/**
 * The strain that an injection causes in one detector, with all of its harmonics.
 *
 * <p>The source is switched on smoothly when f22 is 10 Hz, or 6 Hz in a model with a merger, and
 * nothing below 10 Hz is kept. The detector's response is that at the end time: the Earth is not
 * turned during the signal.
 */
@SuppressWarnings("ArrayRecordComponent")
public record InjectedSignal(int sampleRate, long firstSecond, double[] samples) {
  private static final double LOW_HERTZ = 10;

  /** The starting f22 with a merger: low enough for harmonic 6 to fill the band from 20 Hz. */
  private static final double MERGER_START_HERTZ = 6;

  private static final double FADE_HERTZ = 2;
  private static final double FADE_SECONDS = 2;

  /** Room for ringing at either end, in seconds. */
  private static final int PADDING = 4;

  /** A harmonic is left out where it is this much weaker than the strongest. */
  private static final double TOLERANCE = 1e-3;

  /** The longest stretch that is made in one transform. */
  private static final int MOST_SAMPLES = 1 << 25;

  /** The part of the signal that falls from one GPS second up to another; empty if none does. */
  public static Optional<InjectedSignal> of(
      Injection injection,
      WaveformModel model,
      Interferometer site,
      int sampleRate,
      long from,
      long to) {
    GpsTime end = injection.endTimeAt(site);
    long stop = end.seconds() + PADDING;
    if (stop <= from) {
      return Optional.empty();
    }
    Waveform waveform =
        model.waveform(
            injection.binary(),
            injection.orbit(),
            injection.observer(),
            Extent.from(Crossing.dominant(model.hasMerger() ? MERGER_START_HERTZ : LOW_HERTZ)));
    double endTime = waveform.evolution().end().time();
    double onTime =
        Math.max(
            waveform.evolution().start().time(),
            endTime + GpsTime.of(from, 0).secondsSince(end) - FADE_SECONDS - PADDING);
    long first = end.plus(onTime - endTime).seconds() - PADDING;
    if (first >= to) {
      return Optional.empty();
    }
    if ((stop - first) * sampleRate > MOST_SAMPLES) {
      throw new IllegalArgumentException(
          "the injection that ends at %s lasts %s s, which is too long to simulate at %s Hz"
              .formatted(injection.endTime(), stop - first, sampleRate));
    }
    int seconds = Fourier.powerOfTwoAtLeast((double) (stop - first));
    double[] series = new double[seconds * sampleRate];
    double shift = (double) (end.seconds() - first) + end.nanoseconds() * 1e-9 - endTime;
    double fade = Math.min(FADE_SECONDS, (endTime - onTime) / 4);
    Interferometer.Response response = site.response(injection.sky(), injection.endTime());
    List<Harmonic> harmonics = waveform.harmonics(TOLERANCE, LOW_HERTZ, sampleRate / 2.0);
    double strongest =
        harmonics.stream()
            .flatMapToDouble(harmonic -> grid(harmonic).map(f -> strength(harmonic, f)))
            .max()
            .orElse(0);
    double weakest = TOLERANCE * strongest;
    for (Harmonic harmonic : harmonics) {
      double top =
          Math.min(
              harmonic.highestFrequency(),
              1.1 * grid(harmonic).filter(f -> strength(harmonic, f) > weakest).max().orElse(0));
      for (int bin = (int) Math.ceil(harmonic.frequencyAt(onTime) * seconds);
          bin < top * seconds;
          bin++) {
        double f = (double) bin / seconds;
        double weight =
            sampleRate
                * Windows.ramp((harmonic.time(f) - onTime) / fade)
                * Windows.ramp((f - LOW_HERTZ) / FADE_HERTZ);
        Polarisations h = harmonic.amplitude(f);
        Complex value =
            h.plus()
                .multiply(response.plus())
                .add(h.cross().multiply(response.cross()))
                .multiply(
                    ComplexUtils.polar2Complex(
                        weight, harmonic.phase(f) - 2 * Math.PI * f * shift));
        series[2 * bin] += value.getReal();
        series[2 * bin + 1] += value.getImaginary();
      }
    }
    Fourier.plan(series.length).realInverse(series, true);
    long kept = Math.max(first, from);
    int start = (int) (kept - first) * sampleRate;
    int limit = (int) (Math.min(stop, to) - first) * sampleRate;
    return Optional.of(
        new InjectedSignal(sampleRate, kept, Arrays.copyOfRange(series, start, limit)));
  }

  /** Adds this signal's share of a second to it, in place. */
  public void addTo(RawSecond second) {
    long offset = (second.gpsSecond() - firstSecond) * sampleRate;
    if (offset >= 0 && offset < samples.length) {
      Arrays.setAll(second.samples(), i -> second.samples()[i] + samples[(int) offset + i]);
    }
  }

  /** The SNR that a perfect template would find, from a low frequency to 1,024 Hz. */
  public double optimalSnr(NoiseCurve noise, double lowHertz) {
    double[] spectrum = Arrays.copyOf(samples, Fourier.powerOfTwoAtLeast(samples.length));
    Fourier.plan(spectrum.length).realForward(spectrum);
    double seconds = (double) spectrum.length / sampleRate;
    double sum = 0;
    for (int bin = (int) Math.ceil(lowHertz * seconds);
        bin < Math.min(sampleRate, StrainSegment.SAMPLE_RATE) * seconds / 2;
        bin++) {
      sum += Fourier.power(spectrum, bin) / Math.pow(noise.amplitude(bin / seconds), 2);
    }
    return 2 * Math.sqrt(sum / seconds) / sampleRate;
  }

  private static DoubleStream grid(Harmonic harmonic) {
    return DoubleStream.iterate(
        harmonic.lowestFrequency(), f -> f < harmonic.highestFrequency(), f -> 1.05 * f);
  }

  /** (|h₊| + |h×|) f^(7/6): the amplitude with the slope of a circular inspiral taken out. */
  private static double strength(Harmonic harmonic, double f) {
    Polarisations amplitude = harmonic.amplitude(f);
    return (amplitude.plus().abs() + amplitude.cross().abs()) * Math.pow(f, 7.0 / 6);
  }
}
