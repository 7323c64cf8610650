package org.periastron.search.strain;

import java.util.stream.DoubleStream;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Observer;

/**
 * How far a detector sees two neutron stars of 1.4 solar masses at an SNR of 8, averaged over the
 * sky and their orientation (Finn and Chernoff 1993), in Euclidean space:
 *
 * <pre>R = √(5/6) π^(-2/3) c ℳ^(5/6) √(∫ f^(-7/3) / S df) / (8 × 2.2648)</pre>
 */
public final class InspiralRange {
  private static final double HORIZON_OVER_RANGE = 2.2648;
  private static final double STEP = 0.25;

  private InspiralRange() {}

  /** The range in megaparsecs, integrating from a low frequency to 1,024 Hz. */
  public static double of(AmplitudeSpectrum spectrum, double lowHertz) {
    Binary stars = Binary.withoutSpin(1.4, 1.4);
    double chirpSeconds = stars.totalMassSeconds() * stars.chirpMass() / stars.totalMass();
    double megaparsecSeconds = Observer.FACE_ON.distanceSeconds();
    double integral =
        STEP
            * DoubleStream.iterate(
                    lowHertz + STEP / 2, f -> f < StrainSegment.SAMPLE_RATE / 2.0, f -> f + STEP)
                .map(f -> Math.pow(f, -7.0 / 3) * Math.pow(spectrum.response(f), 2))
                .sum();
    return Math.sqrt(5 * integral / 6)
        * Math.pow(Math.PI, -2.0 / 3)
        * Math.pow(chirpSeconds, 5.0 / 6)
        / (8 * HORIZON_OVER_RANGE * megaparsecSeconds);
  }
}
