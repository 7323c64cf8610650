package org.periastron.search.simulation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * Stationary Gaussian noise with a given ASD, coloured in the frequency domain. Independent blocks
 * are overlapped under windows whose squares add up to one. Each block is seeded by its GPS time,
 * so a second of noise is the same whatever else is asked for.
 */
public final class ColouredNoise {
  private static final int HALF_BLOCK_SECONDS = 4;

  /** An ASD whose range exceeds this factor would leak into the band under a plain sine window. */
  private static final double STEEP = 1e4;

  private final int sampleRate;
  private final long seed;
  private final double[] amplitudes;
  private final double[] window;
  private final NavigableMap<Long, double[]> blocks = new TreeMap<>();

  /** Different detectors have independent noise, even with the same seed. */
  public ColouredNoise(NoiseCurve curve, int sampleRate, long seed, String detector) {
    this.sampleRate = RawSecond.requireSampleRate(sampleRate);
    this.seed =
        new SplittableRandom(seed).nextLong()
            ^ new SplittableRandom(~detector.hashCode()).split().nextLong();
    int seconds = 2 * HALF_BLOCK_SECONDS;
    amplitudes = new double[seconds * sampleRate / 2];
    for (int bin = 1; bin < amplitudes.length; bin++) {
      double amplitude = curve.amplitude((double) bin / seconds);
      amplitudes[bin] =
          Double.isFinite(amplitude) ? amplitude * sampleRate * Math.sqrt(seconds) / 2 : 0;
    }
    DoubleSummaryStatistics range =
        Arrays.stream(amplitudes).filter(amplitude -> amplitude > 0).summaryStatistics();
    window = window(2 * amplitudes.length, range.getMax() > STEEP * range.getMin());
  }

  public RawSecond second(long gpsSecond) {
    long index = Math.floorDiv(gpsSecond, HALF_BLOCK_SECONDS);
    blocks.keySet().removeIf(kept -> kept != index && kept != index - 1);
    double[] rising = blocks.computeIfAbsent(index, this::block);
    double[] falling = blocks.computeIfAbsent(index - 1, this::block);
    int from = Math.floorMod(gpsSecond, HALF_BLOCK_SECONDS) * sampleRate;
    double[] samples = new double[sampleRate];
    Arrays.setAll(samples, i -> rising[from + i] + falling[falling.length / 2 + from + i]);
    return new RawSecond(gpsSecond, samples);
  }

  private double[] block(long index) {
    SplittableRandom random = new SplittableRandom(seed + index).split();
    double[] block = new double[2 * amplitudes.length];
    Arrays.setAll(block, i -> amplitudes[i / 2] * random.nextGaussian());
    Fourier.plan(block.length).realInverse(block, true);
    Arrays.setAll(block, i -> block[i] * window[i]);
    return block;
  }

  /**
   * A sine window or, if smooth, Vorbis's with its ramp nested three times, which leaks as f^-9.
   */
  private static double[] window(int length, boolean smooth) {
    double[] window = new double[length];
    for (int i = 0; i < length; i++) {
      double ramp = Windows.ramp(Windows.ramp(Windows.ramp(1 - Math.abs(2.0 * i / length - 1))));
      window[i] = Math.sin(smooth ? Math.PI / 2 * ramp : Math.PI * i / length);
    }
    return window;
  }
}
