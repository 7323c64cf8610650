package org.periastron.cli.report;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.commons.io.function.Uncheck;
import org.periastron.cli.figure.Axis;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.signal.Fourier;

/**
 * A picture of the power in whitened strain against time and frequency, from Gaussian filters of
 * one Q.
 */
final class QTransform {
  private static final int COLUMNS = 400;
  private static final int ROWS = 130;

  /** Of the brightest colour, as a multiple of the mean power of noise. */
  private static final double BRIGHTEST = 12;

  private static final Color[] PALETTE = {
    new Color(0x120f2e),
    new Color(0x3b2a78),
    new Color(0x2f7f93),
    new Color(0x5cc863),
    new Color(0xfde725)
  };

  private QTransform() {}

  /** Of the time between two numbers of seconds from the first sample. */
  static byte[] png(float[] strain, double from, double to, Axis frequency) {
    // A longer view is of a slower chirp, which a narrower filter follows better.
    double quality = 14 * Math.sqrt(to - from);
    int size = Fourier.powerOfTwoAtLeast(strain.length + StrainSegment.SAMPLE_RATE);
    double[] spectrum = new double[size];
    Arrays.setAll(spectrum, i -> i < strain.length ? strain[i] : 0);
    Fourier.plan(size).realForward(spectrum);
    BufferedImage image = new BufferedImage(COLUMNS, ROWS, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < ROWS; row++) {
      double hertz =
          frequency.low() * Math.pow(frequency.high() / frequency.low(), 1 - (row + 0.5) / ROWS);
      double[] power = power(spectrum, hertz, quality);
      for (int column = 0; column < COLUMNS; column++) {
        double at = (from + (to - from) * (column + 0.5) / COLUMNS) * StrainSegment.SAMPLE_RATE / 2;
        image.setRGB(column, row, colour(at >= 0 && at < power.length ? power[(int) at] : 0));
      }
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    Uncheck.run(() -> ImageIO.write(image, "png", png));
    return png.toByteArray();
  }

  /** At half the strain's rate, and with a mean of 1 in unit white noise. */
  private static double[] power(double[] spectrum, double hertz, double quality) {
    double centre = hertz * spectrum.length / StrainSegment.SAMPLE_RATE;
    double width = Math.sqrt(2) * centre / quality;
    double[] band = new double[spectrum.length];
    double weight = 0;
    for (int bin = (int) Math.max(1, centre - 3 * width);
        bin < Math.min(spectrum.length / 2.0, centre + 3 * width);
        bin++) {
      double gain = Math.exp(-Math.pow((bin - centre) / width, 2));
      band[2 * bin] = gain * spectrum[2 * bin];
      band[2 * bin + 1] = gain * spectrum[2 * bin + 1];
      weight += gain * gain;
    }
    Fourier.plan(band.length / 2).complexInverse(band, false);
    double noise = weight * spectrum.length;
    return IntStream.range(0, band.length / 2)
        .mapToDouble(n -> (band[2 * n] * band[2 * n] + band[2 * n + 1] * band[2 * n + 1]) / noise)
        .toArray();
  }

  private static int colour(double power) {
    double at = (PALETTE.length - 1) * (power > 0 ? Math.min(0.999, power / BRIGHTEST) : 0);
    float[] below = PALETTE[(int) at].getRGBColorComponents(null);
    float[] above = PALETTE[(int) at + 1].getRGBColorComponents(null);
    float share = (float) (at % 1);
    return new Color(
            below[0] + share * (above[0] - below[0]),
            below[1] + share * (above[1] - below[1]),
            below[2] + share * (above[2] - below[2]))
        .getRGB();
  }
}
