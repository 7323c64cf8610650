package org.periastron.search.likelihood;

/**
 * Turns a correlation at one time, given by row, into its values at equal steps about that time. A
 * delay t turns a row's term by 2π f t. That holds to 0.1% within 4 ms, and to 1% within 25 ms.
 */
final class Delays {
  final int count;
  final double step;

  /** By row, and then by delay. */
  private final float[][] cos;

  private final float[][] sin;

  Delays(int count, double rate) {
    this.count = count;
    step = 1 / rate;
    cos = new float[BandGrid.ROWS.length - 1][count];
    sin = new float[cos.length][count];
    for (int row = 0; row < cos.length; row++) {
      for (int n = 0; n < count; n++) {
        double angle =
            Math.PI * (BandGrid.ROWS[row] + BandGrid.ROWS[row + 1]) * (n - count / 2) * step;
        cos[row][n] = (float) Math.cos(angle);
        sin[row][n] = (float) Math.sin(angle);
      }
    }
  }

  /** The delay of the first value, which is negative. */
  double first() {
    return -(count / 2) * step;
  }

  /** Writes {@link #count} values from an index on. */
  void spread(double[] rows, float[] real, float[] imaginary, int index) {
    float[] re = new float[count];
    float[] im = new float[count];
    for (int row = 0; row < cos.length; row++) {
      if (rows[2 * row] != 0) {
        add((float) rows[2 * row], (float) rows[2 * row + 1], cos[row], sin[row], re, im);
      }
    }
    System.arraycopy(re, 0, real, index, count);
    System.arraycopy(im, 0, imaginary, index, count);
  }

  /** Adds (x + iy) (cos + i sin) to re + i im. */
  static void add(float x, float y, float[] cos, float[] sin, float[] re, float[] im) {
    for (int n = 0; n < re.length; n++) {
      re[n] += x * cos[n] - y * sin[n];
      im[n] += x * sin[n] + y * cos[n];
    }
  }
}
