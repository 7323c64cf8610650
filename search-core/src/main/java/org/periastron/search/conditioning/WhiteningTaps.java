package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.periastron.waveform.signal.Fourier;

/**
 * A whitening filter with a finite reach, applied by transforms.
 *
 * @param transform a packed real spectrum
 * @param before how many earlier input samples each output sample depends on
 * @param after how many later input samples it depends on
 */
@SuppressWarnings("ArrayRecordComponent")
record WhiteningTaps(double[] transform, int before, int after) {
  /** Transforms taps, of which the first {@code after} multiply later samples. */
  static WhiteningTaps of(double[] taps, int after, int length) {
    double[] transform = new double[length];
    for (int i = 0; i < taps.length; i++) {
      transform[Math.floorMod(i - after, length)] = taps[i];
    }
    Fourier.plan(length).realForward(transform);
    return new WhiteningTaps(transform, taps.length - 1 - after, after);
  }

  /** Filters the second that starts at {@code from}, taking NaN as zero. */
  double[] apply(double[] strain, int from) {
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

  /** The response at the bin nearest a frequency, which must lie between 0 Hz and Nyquist. */
  Complex response(double hertz) {
    int bin = (int) Math.round(hertz * transform.length / SAMPLE_RATE);
    return new Complex(transform[2 * bin], transform[2 * bin + 1]);
  }
}
