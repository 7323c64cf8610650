package org.periastron.search.conditioning;

import static org.periastron.search.conditioning.WelchPsdEstimator.BINS;
import static org.periastron.search.conditioning.WelchPsdEstimator.LENGTH;
import static org.periastron.search.conditioning.WelchPsdEstimator.SPACING;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * The filters made from one estimate of the PSD.
 *
 * <p>The whitening filter reaches only 0.75 s each way. Cutting the ideal one to that length would
 * fill in its notches and let lines a thousand times above the noise through. Instead it is the
 * filter of that length whose output is closest to white, in the least-squares sense, which puts
 * true nulls on the lines. Together with the high-pass filter it has zero phase. This use of
 * Wiener's least-squares filter is ours; PyCBC truncates the inverse spectrum instead.
 */
final class WhiteningFilter {
  /** In samples, each way. */
  static final int REACH = 3 * SAMPLE_RATE / 4;

  /**
   * Power this far below the detector's best band was filtered out before it got here. Whitening it
   * would only magnify rounding errors.
   */
  private static final double EMPTY = 1e-2;

  /** Keeps the normal equations solvable in double precision when a line is enormous. */
  private static final double DYNAMIC_RANGE = 1e13;

  private final double[] transform = new double[LENGTH];
  private final double[] response = new double[SAMPLE_RATE + 1];
  private final double[] watchFilter;
  private final double[] watchTransform;
  private final double[] repairFilter;
  private final HighPass highPass;

  /** {@code psd} is that of the high-passed data. */
  WhiteningFilter(double[] psd, HighPass highPass, ConditioningSettings settings) {
    this.highPass = highPass;
    double floor =
        Math.max(
            EMPTY * upperQuartile(psd, 50, 300),
            Arrays.stream(psd).max().orElseThrow() / DYNAMIC_RANGE);
    double[] autocorrelation = new double[LENGTH];
    double[] wanted = new double[LENGTH];
    List<Complex> earlier = highPass.responses();
    for (int bin = 0; bin < BINS; bin++) {
      double f = bin * SPACING;

      double variance = Math.max(psd[bin], floor) * SAMPLE_RATE / 2;
      double pass =
          psd[bin] <= floor
              ? 0
              : Windows.ramp(
                  (f - settings.highPassHertz())
                      / (settings.whiteFromHertz() - settings.highPassHertz()));
      int slot = bin == BINS - 1 ? 1 : 2 * bin;
      autocorrelation[slot] = variance;
      if (pass > 0) {
        Complex target =
            earlier
                .get(bin)
                .conjugate()
                .multiply(pass * Math.sqrt(variance) / earlier.get(bin).abs());
        wanted[slot] = target.getReal();
        if (slot > 1) {
          wanted[slot + 1] = target.getImaginary();
        }
      }
    }
    DoubleFFT_1D fft = Fourier.plan(LENGTH);
    fft.realInverse(autocorrelation, true);
    fft.realInverse(wanted, true);
    double[] target = new double[2 * REACH + 1];
    Arrays.setAll(target, i -> wanted[Math.floorMod(i - REACH, LENGTH)]);

    Levinson levinson = new Levinson(autocorrelation, target);
    watchFilter = levinson.predictionErrorFilter(Gater.WATCH_MEMORY);
    watchTransform = Arrays.copyOf(watchFilter, 2 * SAMPLE_RATE);
    Fourier.plan(watchTransform.length).realForward(watchTransform);
    repairFilter = levinson.predictionErrorFilter(Gater.REPAIR_MEMORY);
    double[] taps = levinson.solution();
    for (int i = 0; i < taps.length; i++) {
      transform[Math.floorMod(i - REACH, LENGTH)] = taps[i];
    }
    fft.realForward(transform);
    for (int i = 1; i < response.length - 1; i++) {
      double gain =
          new Complex(transform[4 * i], transform[4 * i + 1])
              .multiply(earlier.get(2 * i))
              .getReal();
      response[i] = Math.max(0, gain) * Math.sqrt(SAMPLE_RATE / 2.0);
    }
  }

  /** Whitens the second that starts at {@code from}, taking NaN as zero. */
  double[] whiten(double[] strain, int from) {
    return filter(strain, from, REACH, REACH, transform);
  }

  /** The same with the {@link #watchFilter}. */
  double[] watch(double[] strain, int from) {
    return filter(strain, from, Gater.WATCH_MEMORY, 0, watchTransform);
  }

  /** By a filter that reaches some samples before and after each. */
  private static double[] filter(
      double[] strain, int from, int before, int after, double[] transform) {
    double[] work = new double[transform.length];
    for (int i = 0; i < before + SAMPLE_RATE + after; i++) {
      double sample = strain[from - before + i];
      work[i] = Double.isNaN(sample) ? 0 : sample;
    }
    Fourier.plan(work.length).realForward(work);
    Fourier.multiply(work, transform);
    Fourier.plan(work.length).realInverse(work, true);
    return Arrays.copyOfRange(work, before, before + SAMPLE_RATE);
  }

  /**
   * The ASD that raw strain is in effect divided by, once the output has been divided by {@code
   * scale}.
   */
  AmplitudeSpectrum spectrum(double scale) {
    float[] values = new float[response.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (scale / response[i]);
    }
    return new AmplitudeSpectrum(2 * SPACING, values);
  }

  /** A short causal whitening filter, with which to watch for glitches. */
  double[] watchFilter() {
    return watchFilter;
  }

  /** The phase that it and the high-pass filter add, for each bin of the {@link ChirpTest}. */
  IntToDoubleFunction watchPhase() {
    double[] gain = Arrays.copyOf(watchFilter, ChirpTest.LENGTH);
    Fourier.plan(gain.length).realForward(gain);
    return bin ->
        Math.atan2(gain[2 * bin + 1], gain[2 * bin])
            + highPass.response((double) bin * SAMPLE_RATE / gain.length).getArgument();
  }

  /** A longer one, which resolves the lines well enough to carry them across a hole. */
  double[] repairFilter() {
    return repairFilter;
  }

  private static double upperQuartile(double[] psd, double lowHertz, double highHertz) {
    double[] band =
        Arrays.copyOfRange(psd, (int) (lowHertz / SPACING), (int) (highHertz / SPACING));
    Arrays.sort(band);
    return band[3 * band.length / 4];
  }
}
