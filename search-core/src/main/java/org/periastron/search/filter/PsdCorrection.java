package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Partitioning;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Phasor;
import org.periastron.waveform.signal.Windows;

/**
 * Residual whitening: a filter of ±0.5 s with the gain √(S_ref / S), where S is the detector's
 * present PSD. Templates are whitened once, by the reference S_ref, and the strain comes whitened
 * by S. With this filter on the data, the product of data and template is weighted by 1 / S, as a
 * matched filter needs, and a new PSD costs no new templates. The filter also takes off any phase
 * that the whitening has added (Tsukada et al. 2018). The method is ours.
 *
 * @param gain a packed real spectrum
 * @param scale the factor that brought the gain near 1: about √(S / S_ref) where inspirals lie
 * @param bandWeights the mean squared gain in each of the {@link Bands}
 */
@SuppressWarnings("ArrayRecordComponent")
record PsdCorrection(AmplitudeSpectrum spectrum, double[] gain, double scale, float[] bandWeights) {
  private static final int LENGTH = 2 * SAMPLE_RATE;

  /** How far the filter reaches each way, in samples. */
  private static final int REACH = SAMPLE_RATE / 2;

  private static final double[] TAPER =
      IntStream.range(0, LENGTH)
          .mapToDouble(n -> Windows.ramp(2 - 2.0 * Math.min(n, LENGTH - n) / REACH))
          .toArray();

  /** The power of a circular inspiral over the reference noise, by bin. */
  private static final double[] INSPIRAL =
      IntStream.rangeClosed(0, Partitioning.BINS)
          .mapToDouble(bin -> Math.max(1, bin * Partitioning.BIN_HERTZ))
          .map(f -> Math.pow(f, -7.0 / 3) / Math.pow(Partitioning.REFERENCE_NOISE.amplitude(f), 2))
          .toArray();

  /** The whitening's phase is held constant from this many hertz below the low frequency. */
  private static final double PHASE_MARGIN = 2;

  /** Empty if the spectrum has nothing in the band. The gain is scaled to be near 1. */
  static Optional<PsdCorrection> of(AmplitudeSpectrum spectrum, double lowHertz) {
    double[] kernel = new double[LENGTH];
    double weighted = 0;
    double total = 0;
    for (int bin = 0; bin <= Partitioning.BINS; bin++) {
      // No template reaches outside the band; holding the gain level there keeps the kernel short.
      double belowTop = Math.min(Partitioning.TOP_HERTZ, bin * Partitioning.BIN_HERTZ);
      double f = Math.max(lowHertz, belowTop);
      double wanted = Partitioning.REFERENCE_NOISE.amplitude(f) * spectrum.response(f);
      double phase = spectrum.phase(Math.max(lowHertz - PHASE_MARGIN, belowTop));
      if (phase == 0 || bin == 0 || bin == Partitioning.BINS) {
        kernel[bin == Partitioning.BINS ? 1 : 2 * bin] = wanted * Math.cos(phase);
      } else {
        Phasor.put(wanted, 0, -phase, kernel, 2 * bin);
      }
      if (f == bin * Partitioning.BIN_HERTZ) {
        weighted += INSPIRAL[bin] * wanted * wanted;
        total += INSPIRAL[bin];
      }
    }
    if (weighted == 0) {
      return Optional.empty();
    }
    double scale = Math.sqrt(total / weighted);
    Fourier.plan(LENGTH).realInverse(kernel, true);
    Arrays.setAll(kernel, n -> kernel[n] * scale * TAPER[n]);
    Fourier.plan(LENGTH).realForward(kernel);
    double[] magnitudes = new double[Partitioning.BINS + 1];
    Arrays.setAll(magnitudes, bin -> Math.sqrt(Fourier.power(kernel, bin)));
    return Optional.of(new PsdCorrection(spectrum, kernel, scale, Bands.meanSquares(magnitudes)));
  }

  /** The middle second of two seconds of whitened strain, corrected. */
  double[] apply(double[] twoSeconds) {
    double[] work = twoSeconds.clone();
    Fourier.plan(LENGTH).realForward(work);
    Fourier.multiply(work, gain);
    Fourier.plan(LENGTH).realInverse(work, true);
    return Arrays.copyOfRange(work, REACH, REACH + SAMPLE_RATE);
  }

  boolean isOf(AmplitudeSpectrum other) {
    return other.spacing() == spectrum.spacing()
        && Arrays.equals(other.values(), spectrum.values())
        && Arrays.equals(other.phases(), spectrum.phases());
  }
}
