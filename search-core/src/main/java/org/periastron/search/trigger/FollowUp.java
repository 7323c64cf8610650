package org.periastron.search.trigger;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.signal.Windows;

/**
 * The data around a significant candidate: enough to draw it, or to find it on the sky.
 *
 * @param detectors each detector that had data, whether or not it had a trigger
 * @param tracks the harmonics that the template uses
 */
@SuppressWarnings("ArrayRecordComponent")
@Supported
public record FollowUp(List<Detector> detectors, List<Track> tracks) {
  /** For a candidate that is not significant. */
  public static final FollowUp NONE = new FollowUp(List.of(), List.of());

  /** The rate of the SNR series, in hertz. */
  public static final int SNR_RATE = 1024;

  /** The step of the spectrum, in hertz. */
  public static final double SPECTRUM_SPACING = 0.5;

  /**
   * The centre of the band that the SNR is interpolated in. The SNR has no negative frequencies,
   * and little power near 1 kHz.
   */
  private static final double CENTRE_HERTZ = 430;

  private static final int REACH = 16;
  private static final double KAISER_BETA = 6;

  /**
   * One detector's view. All detectors' SNR series use the same waveform: the template with the
   * loudest trigger's mean anomaly.
   *
   * @param spectrum the amplitude spectral density from 0 Hz; 0 where a frequency was removed
   * @param strain whitened, at 2,048 Hz, and 0 where there was none
   */
  @Supported
  public record Detector(
      String name,
      GpsTime snrStart,
      float[] snrReal,
      float[] snrImaginary,
      float[] spectrum,
      GpsTime strainStart,
      float[] strain) {
    public Detector {
      Require.that(
          snrImaginary.length == snrReal.length,
          "the length of the SNR's imaginary part",
          snrImaginary.length,
          "that of its real part");
    }

    /** The SNR, interpolated. It fades to zero in the 16 ms beyond the ends of the series. */
    public Complex snrAt(GpsTime time) {
      double position = time.secondsSince(snrStart) * SNR_RATE;
      Complex sum = Complex.ZERO;
      for (int n = (int) Math.max(0, Math.ceil(position - REACH));
          n < snrReal.length && n <= position + REACH;
          n++) {
        double x = position - n;
        Complex turn = ComplexUtils.polar2Complex(1, 2 * Math.PI * CENTRE_HERTZ * x / SNR_RATE);
        sum =
            sum.add(
                new Complex(snrReal[n], snrImaginary[n])
                    .multiply(turn)
                    .multiply(Windows.kaiserSinc(x, REACH, KAISER_BETA)));
      }
      return sum;
    }
  }

  /** When harmonic j passes some frequencies, in seconds from the template's end. */
  @Supported
  public record Track(int j, float[] seconds, float[] hertz) {
    public Track {
      Require.that(
          hertz.length == seconds.length,
          "a track's count of frequencies",
          hertz.length,
          "that of its times");
    }
  }
}
