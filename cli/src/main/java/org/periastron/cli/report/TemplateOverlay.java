package org.periastron.cli.report;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.TemplateTrack;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Phasor;
import org.periastron.waveform.signal.Windows;

/**
 * A detector's whitened strain beside a candidate's template, whitened alike. Both are limited to
 * the band that holds 99% of the template's power. The template's amplitude and phase are fitted by
 * least squares.
 */
@SuppressWarnings("ArrayRecordComponent")
record TemplateOverlay(double[] strain, double[] template) {
  private static final double SHOWN_POWER = 0.99;

  /**
   * A template fades in over the second before the strain, so that a long one does not wrap round.
   */
  private static final int SPARE_SECONDS = 3;

  /** At the time and the mean anomaly of the detector's own trigger. */
  static TemplateOverlay of(
      FollowUp.Detector detector,
      Trigger trigger,
      List<Integer> harmonics,
      SearchSettings settings) {
    float[] samples = detector.strain();
    int seconds = Fourier.powerOfTwoAtLeast((double) samples.length / SAMPLE_RATE + SPARE_SECONDS);
    double[] template = new double[seconds * SAMPLE_RATE];
    for (int j : harmonics) {
      TemplateTrack.of(trigger.template(), j, settings)
          .ifPresent(
              track ->
                  add(
                      track,
                      (j - 2) * trigger.meanAnomaly(),
                      trigger.time().secondsSince(detector.strainStart()),
                      detector.spectrum(),
                      template));
    }
    double[] strain = new double[template.length];
    Arrays.setAll(strain, i -> i < samples.length ? samples[i] : 0);
    Fourier.plan(strain.length).realForward(strain);

    double[] power = cumulativePower(template);
    double total = power[power.length - 1];
    int top = topBin(power);
    Complex fit =
        IntStream.range(0, power.length)
            .mapToObj(bin -> at(strain, bin).multiply(at(template, bin).conjugate()))
            .reduce(Complex.ZERO, Complex::add)
            .divide(total);
    return new TemplateOverlay(
        series(strain, Complex.ONE, top, samples.length),
        series(template, fit, top, samples.length));
  }

  /**
   * Some samples, limited to the band that holds a template's power. Both must have the same
   * length, a power of two.
   */
  static double[] inTheBandOf(double[] template, double[] samples) {
    return series(
        spectrum(samples),
        Complex.ONE,
        topBin(cumulativePower(spectrum(template))),
        samples.length);
  }

  private static double[] spectrum(double[] samples) {
    double[] spectrum = samples.clone();
    Fourier.plan(spectrum.length).realForward(spectrum);
    return spectrum;
  }

  private static double[] cumulativePower(double[] spectrum) {
    double[] power =
        IntStream.range(0, spectrum.length / 2)
            .mapToDouble(bin -> Fourier.power(spectrum, bin))
            .toArray();
    Arrays.parallelPrefix(power, Double::sum);
    return power;
  }

  private static int topBin(double[] cumulative) {
    return (int)
            Arrays.stream(cumulative)
                .filter(sum -> sum < SHOWN_POWER * cumulative[cumulative.length - 1])
                .count()
        + 1;
  }

  private static void add(
      TemplateTrack track, double turn, double end, float[] asd, double[] spectrum) {
    double step = (double) SAMPLE_RATE / spectrum.length;
    double[] h = new double[2];
    for (int bin = (int) Math.ceil(track.lowestFrequency() / step);
        bin * step < track.highestFrequency();
        bin++) {
      double f = bin * step;
      int nearest = (int) Math.round(f / FollowUp.SPECTRUM_SPACING);
      if (nearest < asd.length && asd[nearest] > 0) {
        track.put(f, Windows.ramp(track.time(f) + end + 1) / asd[nearest], h, 0);
        Phasor.put(h[0], h[1], turn - 2 * Math.PI * f * end, h, 0);
        spectrum[2 * bin] += h[0];
        spectrum[2 * bin + 1] += h[1];
      }
    }
  }

  /** A spectrum times a factor, faded out over the quarter above a bin, as samples. */
  private static double[] series(double[] spectrum, Complex factor, int top, int length) {
    double[] series = new double[spectrum.length];
    for (int bin = 1; bin < spectrum.length / 2; bin++) {
      Complex value =
          at(spectrum, bin).multiply(factor).multiply(Windows.ramp(5 - 4.0 * bin / top));
      series[2 * bin] = value.getReal();
      series[2 * bin + 1] = value.getImaginary();
    }
    Fourier.plan(series.length).realInverse(series, true);
    return Arrays.copyOf(series, length);
  }

  private static Complex at(double[] spectrum, int bin) {
    return new Complex(spectrum[2 * bin], spectrum[2 * bin + 1]);
  }
}
