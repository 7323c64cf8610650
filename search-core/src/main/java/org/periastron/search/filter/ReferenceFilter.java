package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.periastron.contract.Require;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateTrack;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.orbit.NoInspiralException;
import org.periastron.waveform.signal.Fourier;

/**
 * The textbook matched filter (FINDCHIRP; Allen et al. 2012): one product and one inverse
 * transform, each as long as the data. It is slow and plain, and the fast filter is tested and
 * timed against it.
 */
public final class ReferenceFilter {
  private final float[] conjugate;
  private final FloatFFT_1D fft;

  /**
   * A filter for the dominant harmonic of one template.
   *
   * @param whitenedWith the spectrum that the data was divided by
   * @param seconds the length of the data, which must exceed the template's
   */
  public ReferenceFilter(
      Template template, SearchSettings settings, NoiseCurve whitenedWith, int seconds) {
    TemplateTrack track =
        TemplateTrack.of(template, 2, settings)
            .orElseThrow(
                () ->
                    new NoInspiralException(
                        "template " + template.id() + " has no inspiral in the band"));
    Require.that(
        seconds > track.duration(), "the length of the data", seconds, "above the template's");
    int bins = seconds * Partitioning.SNR_RATE;
    double[] weighted = new double[2 * bins];
    for (int bin = (int) (track.lowestFrequency() * seconds);
        bin < track.highestFrequency() * seconds;
        bin++) {
      double f = (double) bin / seconds;
      track.put(f, 1 / whitenedWith.amplitude(f), weighted, 2 * bin);
    }
    // A bin of unit white noise has a mean square of its length in samples; SNR² must average 2.
    double power = Arrays.stream(weighted).map(x -> x * x).sum();
    double scale = Math.sqrt(2 / (power * seconds * SAMPLE_RATE));
    conjugate = new float[2 * bins];
    for (int i = 0; i < conjugate.length; i++) {
      conjugate[i] = (float) (weighted[i] * (i % 2 == 0 ? scale : -scale));
    }
    fft = Fourier.floatPlan(bins);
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
