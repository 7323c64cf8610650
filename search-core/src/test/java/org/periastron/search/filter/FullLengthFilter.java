package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import org.apache.commons.math3.stat.StatUtils;
import org.jtransforms.fft.FloatFFT_1D;
import org.periastron.contract.Require;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.orbit.NoInspiralException;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.spectrum.Harmonic;

/**
 * The textbook matched filter (FINDCHIRP; Allen et al. 2012): one product and one inverse
 * transform, each as long as the data. It is slow and plain, and the fast filter is tested and
 * timed against it. So it takes its template straight from the waveform model, and shares no code
 * with that filter.
 */
public final class FullLengthFilter {
  /** Of the SNR. */
  private static final int RATE = SAMPLE_RATE / 2;

  /** In hertz, as docs/methods.md states them: a template's top, and how it fades in and out. */
  private static final double TOP = 960;

  private static final double RISE = 1;
  private static final double FALL = 6;

  private final float[] conjugate;
  private final FloatFFT_1D fft;

  /**
   * A filter for harmonic j of one template.
   *
   * @param whitenedWith the spectrum that the data was divided by
   * @param seconds the length of the data, which must exceed the harmonic's
   */
  public FullLengthFilter(
      Template template, int j, SearchSettings settings, NoiseCurve whitenedWith, int seconds) {
    Line line = new Line(j, 2);
    Waveform waveform =
        template.waveform(
            settings.model(),
            Extent.from(new Crossing(new Line(Math.max(2, j), 2), settings.lowFrequency())));
    Harmonic harmonic =
        waveform
            .harmonic(line, settings.lowFrequency(), TOP)
            .orElseThrow(
                () ->
                    new NoInspiralException(
                        "template " + template.id() + " has no inspiral in the band"));
    double low = harmonic.lowestFrequency();
    double high = harmonic.highestFrequency();
    double end = waveform.evolution().end().time();
    Require.that(
        seconds > end - harmonic.time(low),
        "the length of the data",
        seconds,
        "above the template's");
    double[] weighted = new double[2 * seconds * RATE];
    for (int bin = (int) Math.ceil(low * seconds); bin < (high + FALL / 2) * seconds; bin++) {
      double f = (double) bin / seconds;
      double inside = Math.min(f, high);
      double fade = Windows.ramp((f - low) / RISE) * Windows.ramp((high - f) / FALL + 0.5);
      // It ends at time zero, and past its last frequency keeps the time of that.
      double turn = 2 * Math.PI * (f * end - (f - inside) * harmonic.time(inside));
      harmonic.putPlus(inside, fade / whitenedWith.amplitude(f), turn, weighted, 2 * bin);
    }
    // A bin of unit white noise has a mean square of its length in samples; SNR² must average 2.
    double scale = Math.sqrt(2 / (StatUtils.sumSq(weighted) * seconds * SAMPLE_RATE));
    conjugate = new float[weighted.length];
    for (int i = 0; i < conjugate.length; i++) {
      conjugate[i] = (float) (weighted[i] * (i % 2 == 0 ? scale : -scale));
    }
    fft = Fourier.floatPlan(seconds * RATE);
  }

  /** The transform of whitened strain, which every template can share. */
  public static float[] transform(float[] whitened) {
    float[] spectrum = whitened.clone();
    Fourier.floatPlan(spectrum.length).realForward(spectrum);
    return spectrum;
  }

  /**
   * Fills {@code snr}, which is as long as the transform, with the complex SNR at 1,024 Hz against
   * the time at which the template ends. The data is taken as circular.
   */
  public void correlate(float[] transform, float[] snr) {
    for (int i = 0; i < conjugate.length; i += 2) {
      snr[i] = transform[i] * conjugate[i] - transform[i + 1] * conjugate[i + 1];
      snr[i + 1] = transform[i] * conjugate[i + 1] + transform[i + 1] * conjugate[i];
    }
    fft.complexInverse(snr, false);
  }
}
