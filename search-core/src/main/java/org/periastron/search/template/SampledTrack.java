package org.periastron.search.template;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/** A harmonic sampled at the centres of its {@link Bands}, and of two more bands either side. */
final class SampledTrack {
  private static final int MARGIN = 2;

  final TemplateTrack track;
  final int firstBand;
  final int stopBand;

  /** By band. Outside the sampled bands the amplitude is constant, and the phase is unknown. */
  final double[] amplitude = new double[Bands.COUNT];

  final double[] phase = new double[Bands.COUNT];

  SampledTrack(TemplateTrack track) {
    this.track = track;
    firstBand = Math.max(0, Bands.of(track.lowestFrequency()) - MARGIN);
    stopBand = Math.min(Bands.COUNT, Bands.of(track.highestFrequency()) + 1 + MARGIN);
    double slowPhase = 0;
    Complex before = Complex.ONE;
    for (int band = firstBand; band < stopBand; band++) {
      Complex slow = track.amplitude(Bands.centre(band));
      amplitude[band] =
          Math.sqrt(slow.getReal() * slow.getReal() + slow.getImaginary() * slow.getImaginary());
      if (amplitude[band] > 0) {
        slowPhase += slow.multiply(before.conjugate()).getArgument();
        before = slow;
      }
      phase[band] = track.wholePhase(Bands.centre(band)) + slowPhase;
    }
    Arrays.fill(amplitude, 0, firstBand, amplitude[firstBand]);
    Arrays.fill(amplitude, stopBand, Bands.COUNT, amplitude[stopBand - 1]);
  }

  /** Divides the amplitudes by a norm. */
  void normalise(double norm) {
    Arrays.setAll(amplitude, band -> amplitude[band] / norm);
  }

  /** The amplitude, made to fall as f^-4 above the sampled bands. */
  double fadingAmplitude(int band) {
    double fade = band < stopBand ? 1 : Bands.centre(stopBand - 1) / Bands.centre(band);
    return amplitude[band] * fade * fade * fade * fade;
  }

  /** d(values)/df at the centre of a band, from the parabola through three neighbouring bands. */
  double slope(double[] values, int band) {
    int middle = Math.max(firstBand + 1, Math.min(stopBand - 2, band));
    return (values[middle + 1] - values[middle]) / (Bands.centre(middle + 1) - Bands.centre(middle))
        + curvature(values, band)
            * (Bands.centre(band) - (Bands.centre(middle) + Bands.centre(middle + 1)) / 2);
  }

  /** d²(values)/df², from the same parabola. */
  double curvature(double[] values, int band) {
    int middle = Math.max(firstBand + 1, Math.min(stopBand - 2, band));
    double below = Bands.centre(middle) - Bands.centre(middle - 1);
    double above = Bands.centre(middle + 1) - Bands.centre(middle);
    return 2
        * ((values[middle + 1] - values[middle]) / above
            - (values[middle] - values[middle - 1]) / below)
        / (below + above);
  }
}
