package org.periastron.search.conditioning;

import static org.periastron.search.conditioning.WelchPsdEstimator.BINS;
import static org.periastron.search.conditioning.WelchPsdEstimator.LENGTH;
import static org.periastron.search.conditioning.WelchPsdEstimator.SPACING;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * The filters made from one estimate of the PSD.
 *
 * <p>The whitening filter reaches only 0.75 s each way. Truncating the ideal filter to that length
 * would fill in its notches and let lines a thousand times above the noise through. Instead it is
 * the filter of that length whose output is closest to white, in the least-squares sense, which
 * puts true nulls on the lines. Together with the high-pass filter it has zero phase. This use of
 * Wiener's least-squares filter is ours; PyCBC truncates the inverse spectrum instead.
 *
 * <p>The causal whitening filter is the prediction-error filter of the last second, which has
 * minimum phase (Tsukada et al. 2018) and nulls the lines too. Its {@link #spectrum} carries the
 * phase of the whole conditioning chain.
 */
final class WhiteningFilter {
  /** How far the zero-phase filter reaches each way, in samples. */
  private static final int REACH = 3 * SAMPLE_RATE / 4;

  /** The causal filter's order: all the samples that the {@link Gater} has before a held second. */
  private static final int MEMORY = SAMPLE_RATE - Resampler.DELAY;

  /** The spacing of the {@link #spectrum}, in hertz. */
  private static final double STEP = 2 * SPACING;

  private final HighPass highPass;
  private final WhiteningTaps whitening;
  private final WhiteningTaps watch;
  private final double[] watchFilter;
  private final double[] repairFilter;
  private final double[] response = new double[SAMPLE_RATE + 1];
  private final float[] phases;
  private final double floor;

  /** Designs the filters from the PSD of the high-passed data. */
  WhiteningFilter(double[] psd, HighPass highPass, ConditioningSettings settings) {
    this.highPass = highPass;
    Band band = Band.of(psd, settings.whiteFromHertz());
    floor = band.floor();
    double[] variances = new double[BINS];
    double[] pass = new double[BINS];
    double corner = settings.highPassHertz();
    for (int bin = 0; bin < BINS; bin++) {
      double rise = Windows.ramp((bin * SPACING - corner) / (settings.whiteFromHertz() - corner));
      variances[bin] = Math.max(psd[bin], band.floor()) * SAMPLE_RATE / 2;
      pass[bin] = psd[bin] <= band.floor() ? 0 : band.weight(bin * SPACING) * rise;
    }
    Levinson levinson =
        new Levinson(
            series(bin -> new Complex(variances[bin])),
            settings.causal() ? new double[Gater.REPAIR_MEMORY + 1] : target(variances, pass));
    watchFilter = levinson.predictionErrorFilter(Gater.WATCH_MEMORY);
    watch = WhiteningTaps.of(watchFilter, 0, 2 * SAMPLE_RATE);
    double[] causal = levinson.predictionErrorFilter(MEMORY);
    repairFilter = levinson.predictionErrorFilter(Gater.REPAIR_MEMORY);
    whitening =
        settings.causal()
            ? WhiteningTaps.of(causal, 0, 2 * SAMPLE_RATE)
            : WhiteningTaps.of(levinson.solution(), REACH, LENGTH);
    phases = new float[settings.causal() ? response.length : 0];
    for (int i = 1; i < response.length - 1; i++) {
      Complex gain =
          whitening
              .response(i * STEP)
              .multiply(highPass.responses().get(2 * i))
              .multiply(Math.sqrt(SAMPLE_RATE / 2.0));
      if (settings.causal()) {
        response[i] = pass[2 * i] > 0 ? gain.abs() : 0;
        double delay = 2 * Math.PI * i * STEP * Resampler.DELAY / SAMPLE_RATE;
        phases[i] = (float) Math.IEEEremainder(gain.getArgument() - delay, 2 * Math.PI);
      } else {
        response[i] = Math.max(0, gain.getReal());
      }
    }
  }

  /** The input's correlation with the wanted output, which is white and has no high-pass phase. */
  private double[] target(double[] variances, double[] pass) {
    IntFunction<Complex> correlation =
        bin -> {
          Complex earlier = highPass.responses().get(bin);
          return earlier
              .conjugate()
              .multiply(pass[bin] * Math.sqrt(variances[bin]) / earlier.abs());
        };
    double[] wanted = series(bin -> pass[bin] > 0 ? correlation.apply(bin) : Complex.ZERO);
    double[] target = new double[2 * REACH + 1];
    Arrays.setAll(target, i -> wanted[Math.floorMod(i - REACH, LENGTH)]);
    return target;
  }

  /** The inverse transform of a spectrum that is given at each bin of the PSD. */
  private static double[] series(IntFunction<Complex> spectrum) {
    double[] packed = new double[LENGTH];
    for (int bin = 0; bin < BINS - 1; bin++) {
      Complex value = spectrum.apply(bin);
      packed[2 * bin] = value.getReal();
      packed[2 * bin + 1] = value.getImaginary();
    }
    packed[1] = spectrum.apply(BINS - 1).getReal();
    Fourier.plan(LENGTH).realInverse(packed, true);
    return packed;
  }

  /** Power in the PSD below this was filtered out. */
  double floor() {
    return floor;
  }

  WhiteningTaps whitening() {
    return whitening;
  }

  /** Whitens the second that starts at {@code from} with the {@link #watchFilter}. */
  double[] watch(double[] strain, int from) {
    return watch.apply(strain, from);
  }

  /** The ASD that raw strain is in effect divided by, if the output is divided by {@code scale}. */
  AmplitudeSpectrum spectrum(double scale) {
    float[] values = new float[response.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (scale / response[i]);
    }
    return new AmplitudeSpectrum(STEP, values, phases);
  }

  /** A short causal whitening filter, with which to watch for glitches. */
  double[] watchFilter() {
    return watchFilter;
  }

  /** The phase that the {@link #watchFilter} and the high-pass filter add at a frequency. */
  double watchPhase(double hertz) {
    return watch.response(hertz).getArgument() + highPass.response(hertz).getArgument();
  }

  /** A longer causal filter, which resolves the lines well enough to carry them across a hole. */
  double[] repairFilter() {
    return repairFilter;
  }
}
