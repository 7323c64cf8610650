package org.periastron.search.simulation;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Modelled glitches for whitened strain, to try a ranking on. None has the shape of the pulses that
 * the search tests for. Their SNRs start at 5, and those above an SNR go as its inverse.
 */
public final class Glitches {
  private static final int REACH_SECONDS = 2;
  private static final double QUIETEST = 5;

  /** The conditioner would gate a louder one. */
  private static final double LOUDEST = 60;

  private Glitches() {}

  /** Adds some, at random times, to whitened samples. */
  public static void add(float[] whitened, double perSecond, long seed) {
    Random random = new Random(seed);
    int reach = REACH_SECONDS * SAMPLE_RATE;
    for (double at = reach + random.nextExponential() * SAMPLE_RATE / perSecond;
        at < whitened.length - reach;
        at += random.nextExponential() * SAMPLE_RATE / perSecond) {
      DoubleUnaryOperator shape = shape(random);
      double[] samples =
          IntStream.range(-reach, reach)
              .mapToDouble(n -> shape.applyAsDouble((double) n / SAMPLE_RATE))
              .toArray();
      double scale =
          Math.min(LOUDEST, QUIETEST / random.nextDouble()) / Math.sqrt(StatUtils.sumSq(samples));
      for (int n = 0; n < samples.length; n++) {
        whitened[(int) at - reach + n] += (float) (scale * samples[n]);
      }
    }
  }

  /**
   * A sine-Gaussian, a ringdown, a whistle that rises or falls, a pair of blips, or a burst of
   * noise.
   */
  private static DoubleUnaryOperator shape(Random random) {
    double f = 30 * Math.pow(8, random.nextDouble());
    double width = Math.pow(12, random.nextDouble()) * 2.5 / (2 * Math.PI * f);
    double phase = random.nextDouble(2 * Math.PI);
    double sweep = random.nextDouble(-0.3, 0.3) * f / width;
    double apart = random.nextDouble(0.02, 0.3);
    double[] tones = random.doubles(12, 0.6 * f, 1.6 * f).toArray();
    DoubleBinaryOperator packet =
        (t, w) -> Math.exp(-t * t / (2 * w * w)) * Math.cos(2 * Math.PI * f * t + phase);
    return switch (random.nextInt(5)) {
      case 0 -> t -> packet.applyAsDouble(t, width);
      case 1 -> t -> t < 0 ? 0 : Math.exp(-t / width) * Math.sin(2 * Math.PI * f * t);
      case 2 ->
          t ->
              Math.exp(-t * t / (2 * width * width))
                  * Math.cos(2 * Math.PI * t * (f + sweep * t / 2) + phase);
      case 3 -> t -> packet.applyAsDouble(t, 0.4 / f) + packet.applyAsDouble(t - apart, 0.4 / f);
      default ->
          t ->
              Math.exp(-t * t / (2 * width * width))
                  * Arrays.stream(tones).map(tone -> Math.cos(tone * (2 * Math.PI * t + 1))).sum();
    };
  }
}
