package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Phasor;
import org.periastron.waveform.signal.Windows;

/**
 * Tells a very loud signal from a glitch, so that it is not gated. The method is ours, and needs no
 * template.
 *
 * <p>The excess power is split in frequency into thirds, with the middle frequencies f_i. Each
 * third's envelope has a centre in time, t_i. A chirp's low frequencies come first, so it has
 *
 * <pre>
 * t_1 &lt; t_2     and     (t_3 - t_1) (f_3 - f_1) &gt; 0.1     and     (t_3 - t_1) f_1 &gt; 0.4
 * </pre>
 *
 * <p>A ringing glitch is too narrow in frequency for the second condition. A lopsided pulse leads
 * by a small part of a cycle, and fails the third condition, where even a merger of 500 solar
 * masses has about one cycle. The burst at each periastron of a heavy eccentric binary is such a
 * pulse, but earlier bursts come before it. Broad excess power therefore passes too, if a tenth of
 * it came well before the loud sample.
 */
public final class ChirpTest {
  /** How many samples the test needs before and after the first sample over a gate's threshold. */
  public static final int BEFORE = 3 * SAMPLE_RATE / 4;

  public static final int AFTER = SAMPLE_RATE / 8;

  private static final int LENGTH = 2 * SAMPLE_RATE;

  /** The limits of the second and third conditions, in cycles. */
  private static final double LEAST_SWEEP = 0.1;

  private static final double LEAST_LEAD = 0.4;

  /** Nothing with a higher SNR is taken for a signal. */
  private static final double LOUDEST = 1500;

  /** A bin with less than this many times the power of noise does not count as excess. */
  private static final double EXCESS = 6;

  /** Power is early if it comes at least this many samples before the loud sample. */
  private static final int EARLY = SAMPLE_RATE / 20;

  private static final double LEAST_EARLY_SHARE = 0.1;

  /** Power is broad if f_3 is this many times f_1. */
  private static final double BROAD = 1.2;

  private ChirpTest() {}

  /**
   * Whether up to a second of whitened strain holds a signal. {@code loud} indexes its loud sample.
   *
   * @param phase the phase that the whitening has added, as a function of frequency
   */
  public static boolean passes(double[] whitened, int loud, DoubleUnaryOperator phase) {
    double energy = excessEnergy(whitened, whitened.length);
    if (!(energy < LOUDEST * LOUDEST)) {
      return false;
    }
    double[] spectrum = new double[LENGTH];
    for (int i = 0; i < whitened.length; i++) {
      spectrum[LENGTH / 4 + i] = whitened[i] * Windows.ramp((double) i / AFTER);
    }
    Fourier.plan(LENGTH).realForward(spectrum);
    double[] excess = new double[LENGTH / 2];
    for (int bin = 1; bin < excess.length; bin++) {
      double added = phase.applyAsDouble((double) bin * SAMPLE_RATE / LENGTH);
      Phasor.put(spectrum[2 * bin], spectrum[2 * bin + 1], -added, spectrum, 2 * bin);
      excess[bin] =
          excess[bin - 1] + Math.max(0, Fourier.power(spectrum, bin) - EXCESS * whitened.length);
    }
    double[] times =
        IntStream.range(0, 3)
            .mapToDouble(
                i -> centre(spectrum, quantile(excess, i / 3.0), quantile(excess, (i + 1) / 3.0)))
            .toArray();
    int low = quantile(excess, 1.0 / 6);
    int high = quantile(excess, 5.0 / 6);
    double cyclesPerBin = (times[2] - times[0]) * SAMPLE_RATE / LENGTH;
    boolean sweeps =
        times[0] < times[1]
            && cyclesPerBin * (high - low) > LEAST_SWEEP
            && cyclesPerBin * low > LEAST_LEAD;
    boolean builds =
        high > BROAD * low
            && excessEnergy(whitened, loud - EARLY)
                > Math.max(LEAST_EARLY_SHARE * energy, whitened.length / 4.0);
    return sweeps || builds;
  }

  /** Σ (x² - 1) over the samples before {@code until}: the squared SNR of all but the noise. */
  private static double excessEnergy(double[] whitened, int until) {
    return Arrays.stream(whitened).limit(Math.max(0, until)).map(x -> x * x - 1).sum();
  }

  /** The first bin at which a running sum has passed a share of its total. */
  private static int quantile(double[] running, double share) {
    int bin = 1;
    while (bin < running.length - 1
        && running[bin] <= share * running[running.length - 1] * (1 - 1e-3)) {
      bin++;
    }
    return bin;
  }

  /**
   * The centre in time of the envelope of a range of bins, in seconds. The weight is the envelope's
   * fourth power, so that the noise around the transient hardly counts.
   */
  private static double centre(double[] spectrum, int from, int to) {
    double[] band = new double[LENGTH];
    System.arraycopy(spectrum, 2 * from, band, 2 * from, 2 * (to - from));
    Fourier.plan(LENGTH / 2).complexInverse(band, false);
    double total = 0;
    double moment = 0;
    for (int n = 0; n < LENGTH / 2; n++) {
      double weight = Math.pow(band[2 * n] * band[2 * n] + band[2 * n + 1] * band[2 * n + 1], 2);
      total += weight;
      moment += weight * n;
    }
    return moment / total * 2 / SAMPLE_RATE;
  }
}
