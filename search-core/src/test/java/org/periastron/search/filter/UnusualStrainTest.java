package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.RawStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.signal.Windows;
import org.periastron.waveform.source.Binary;

/** Strain that has been filtered or gated before it comes, or is of a detector unlike LIGO. */
class UnusualStrainTest {
  private static final int SECONDS = 64;
  private static final int RATE = 4096;
  private static final double END = 50.3;
  private static final Template TEMPLATE = new Template(0, Binary.withoutSpin(3, 3), 0);

  /**
   * The filter is Butterworth's, run both ways. The SNR is at least that of the band that is left.
   */
  @ParameterizedTest
  @CsvSource({
    "35, 350, 8, false",
    "35, 350, 8, true",
    "30, 5000, 4, false",
    "60, 5000, 8, false",
    "1, 150, 8, false",
    "45, 250, 30, false"
  })
  void aBandPassCostsOnlyWhatItRemoved(double low, double high, int order, boolean causal) {
    DoubleUnaryOperator gain =
        f -> 1 / (1 + Math.pow(low / f, 2 * order)) / (1 + Math.pow(f / high, 2 * order));
    double left =
        power(Whitened.NOISE, Math.max(20, 1.2 * low), high / 1.2)
            / power(Whitened.NOISE, 20, 1000);

    assertThat(loudest(strain(Whitened.NOISE, gain), causal).snr())
        .isBetween(0.93 * 40 * Math.sqrt(left), 43.0);
  }

  @ParameterizedTest
  @CsvSource({"300, 3", "500, 2", "150, 5"})
  void aDetectorThatIsBestAtHighFrequencyIsHeardThere(double knee, double slope) {
    NoiseCurve curve = f -> 2e-22 * (1 + Math.pow(knee / Math.max(f, 30), slope));

    assertThat(loudest(strain(curve, f -> 1), false).snr()).isCloseTo(40, withinPercentage(10));
  }

  @Test
  void aBumpInTheNoiseIsNoFiltersEdge() {
    NoiseCurve bump =
        f -> Whitened.NOISE.amplitude(f) * (1 + 9 * Math.exp(-Math.pow((f - 150) / 25, 2)));

    assertThat(loudest(strain(bump, f -> 1), false).snr()).isCloseTo(40, withinPercentage(10));
  }

  @Test
  void aSteepWallBelowTheBandLeaksNothingIntoIt() {
    NoiseCurve wall =
        f ->
            Math.hypot(
                Whitened.NOISE.amplitude(Math.max(f, 10)),
                1e-14 * Math.min(1, Math.pow(1.6 / f, 9)));

    Trigger found = loudest(strain(wall, f -> 1), false);

    assertThat(found.snr()).isCloseTo(40, withinPercentage(10));
    assertThat(found.sigmaSquared())
        .isCloseTo(
            loudest(strain(Whitened.NOISE, f -> 1), false).sigmaSquared(), withinPercentage(5));
  }

  @ParameterizedTest
  @CsvSource({"0.0625, 0.125, false", "0.0625, 0.125, true", "0.125, 0.0625, false"})
  void somebodysGateCostsLittleMoreThanItsOwnTime(double half, double taper, boolean causal) {
    List<RawSecond> strain = strain(Whitened.NOISE, f -> 1);
    for (RawSecond second : strain) {
      double[] samples = second.samples();
      double from = (double) (second.gpsSecond() - Whitened.START) - (END - 0.8);
      Arrays.setAll(
          samples,
          i -> samples[i] * Windows.ramp((Math.abs(from + (double) i / RATE) - half) / taper));
    }

    assertThat(loudest(strain, causal).snr()).isGreaterThan(0.85 * 40);
  }

  /** Noise and a signal of SNR 40, both through a filter. */
  private static List<RawSecond> strain(NoiseCurve curve, DoubleUnaryOperator gain) {
    ColouredNoise noise =
        new ColouredNoise(f -> curve.amplitude(f) * gain.applyAsDouble(f), RATE, 3, "H1");
    double[] whitened =
        Whitened.dominantHarmonic(
            TEMPLATE, SECONDS, RATE, END, f -> new Complex(1 / curve.amplitude(f)));
    double scale = 40 / Math.sqrt(2 * Arrays.stream(whitened).map(x -> x * x).sum() / RATE);
    double[] signal =
        Whitened.dominantHarmonic(
            TEMPLATE, SECONDS, RATE, END, f -> new Complex(scale * gain.applyAsDouble(f)));
    return RawStrain.add(
        LongStream.range(0, SECONDS)
            .mapToObj(second -> noise.second(Whitened.START + second))
            .toList(),
        t -> signal[(int) Math.round(t * RATE)]);
  }

  private static double power(NoiseCurve curve, double low, double high) {
    return DoubleStream.iterate(low, f -> f < Math.min(high, 730), f -> f + 0.25)
        .map(f -> Math.pow(f, -7.0 / 3) / Math.pow(curve.amplitude(f), 2))
        .sum();
  }

  private static Trigger loudest(List<RawSecond> strain, boolean causal) {
    SparseFilter filter =
        new SparseFilter(
            new BankPlan(List.of(TEMPLATE), SearchSettings.defaults().withHarmonics(List.of(2))),
            0,
            1);
    StrainHistory history = filter.newHistory();
    List<Trigger> peaks = new ArrayList<>();
    RawStrain.condition(strain, causal ? RawStrain.CAUSAL : ConditioningSettings.DEFAULTS)
        .forEach(segment -> filter.search(history, segment, peaks::add));
    Trigger loudest = Collections.min(peaks, Trigger.LOUDEST_FIRST);
    assertThat(Whitened.secondsFromStart(loudest.time())).isCloseTo(END, within(0.003));
    return loudest;
  }
}
