package org.periastron.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.apache.commons.math3.complex.Complex;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.signal.Fourier;

/** Raw strain for tests: Gaussian noise with a seismic wall and strong lines, as real data has. */
public final class RawStrain {
  public static final ConditioningSettings CAUSAL = new ConditioningSettings(15, 32, 64, 25, true);

  private static final double[][] LINES = {
    {35.9, 2e-21},
    {36.7, 2e-21},
    {60, 3e-22},
    {331.9, 4e-22},
    {501.3, 5e-21},
    {508.4, 1e-20},
    {0.15, 1e-17}
  };

  private RawStrain() {}

  /** Whole seconds from {@link Whitened#START}. */
  public static List<RawSecond> noise(int seconds, int rate, long seed) {
    ColouredNoise noise = new ColouredNoise(Whitened.NOISE, rate, seed, "H1");
    List<RawSecond> strain =
        LongStream.range(0, seconds).mapToObj(s -> noise.second(Whitened.START + s)).toList();
    for (double[] line : LINES) {
      add(strain, t -> line[1] * Math.sin(2 * Math.PI * line[0] * t + seed));
    }
    return strain;
  }

  /** Adds a function of the seconds since {@link Whitened#START}. */
  public static List<RawSecond> add(List<RawSecond> strain, DoubleUnaryOperator function) {
    return combine(strain, function, Double::sum);
  }

  /** Multiplies by such a function. */
  public static List<RawSecond> scaled(List<RawSecond> strain, DoubleUnaryOperator factor) {
    return combine(strain, factor, (sample, by) -> sample * by);
  }

  private static List<RawSecond> combine(
      List<RawSecond> strain, DoubleUnaryOperator function, DoubleBinaryOperator how) {
    for (RawSecond second : strain) {
      double[] samples = second.samples();
      Arrays.setAll(
          samples,
          i ->
              how.applyAsDouble(
                  samples[i],
                  function.applyAsDouble(
                      second.gpsSecond() - Whitened.START + (double) i / samples.length)));
    }
    return strain;
  }

  public static DoubleUnaryOperator glitch(
      double time, double amplitude, double hertz, double width) {
    return t ->
        amplitude
            * Math.exp(-Math.pow((t - time) / width, 2))
            * Math.cos(2 * Math.PI * hertz * (t - time));
  }

  public static List<StrainSegment> condition(List<RawSecond> strain) {
    return condition(strain, ConditioningSettings.DEFAULTS);
  }

  public static List<StrainSegment> condition(
      List<RawSecond> strain, ConditioningSettings settings) {
    List<StrainSegment> segments = new ArrayList<>();
    Conditioner conditioner = new Conditioner("H1", settings, segments::add);
    strain.forEach(conditioner::accept);
    conditioner.finish();
    return segments;
  }

  /** Adds a template's dominant harmonic, at the sample rate of the last second. */
  public static List<RawSecond> withSignal(
      List<RawSecond> strain, Template template, double end, double snr) {
    int rate = strain.get(strain.size() - 1).samples().length;
    int seconds = Fourier.powerOfTwoAtLeast(strain.size());
    double[] signal = Whitened.dominantHarmonic(template, seconds, rate, end, f -> Complex.ONE);
    double[] whitened =
        Whitened.dominantHarmonic(
            template, seconds, rate, end, f -> new Complex(1 / Whitened.NOISE.amplitude(f)));
    // SNR² is twice the integral over time of the squared whitened signal.
    double scale = snr / Math.sqrt(2 * Arrays.stream(whitened).map(x -> x * x).sum() / rate);
    return add(strain, t -> scale * signal[(int) Math.round(t * rate)]);
  }
}
