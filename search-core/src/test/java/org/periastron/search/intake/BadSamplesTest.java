package org.periastron.search.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.RawStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.Portion;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * Faults in the samples: none gives a false loud trigger, and the signal after it is still found.
 */
class BadSamplesTest {
  private static final List<Template> BANK =
      List.of(
          new Template(0, Binary.withoutSpin(10, 10), 0),
          new Template(1, Binary.withoutSpin(3, 3), 0.2),
          new Template(2, Binary.withoutSpin(35, 30), 0));
  private static final int SECONDS = 128;
  private static final double SIGNAL = 110.4;

  @Test
  void goodStrainPassesUnchangedEvenWithALoudSignal() {
    List<StrainSegment> strain =
        Whitened.segments(
            "H1", Whitened.addSignal(Whitened.noise(2048, 1), BANK.get(0), 100, 60, 0));

    Taken taken = new Taken(strain);

    assertThat(taken.seconds).hasSameSizeAs(strain);
    for (int i = 0; i < strain.size(); i++) {
      assertThat(Arrays.equals(taken.seconds.get(i).samples(), strain.get(i).samples()))
          .as("second %d", i)
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"NaN, 0", "Infinity, 0", "0, 20", "1e-21, 20", "10, 20", "1e30, 0", "1.5, 0"})
  void twentySecondsAtTheWrongScale(float factor, int refused) {
    float[] samples = Whitened.noise(SECONDS, 2);
    IntStream.range(40 * SAMPLE_RATE - 300, 60 * SAMPLE_RATE)
        .forEach(i -> samples[i] *= i < 40 * SAMPLE_RATE && factor != 0 ? 1 : factor);

    assertThat(onlyTheSignalIsLoud(whitened(samples)).refused).hasSize(refused);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e17, 1e20, 1e21, 3e21, 1e22})
  void rawStrainThatClaimsToBeWhitened(double factor) {
    float[] samples = Whitened.noise(SECONDS, 3);
    List<RawSecond> raw = RawStrain.noise(60, SAMPLE_RATE, 3);
    IntStream.range(0, 60 * SAMPLE_RATE)
        .forEach(
            i ->
                samples[i] =
                    (float) (factor * raw.get(i / SAMPLE_RATE).samples()[i % SAMPLE_RATE]));

    onlyTheSignalIsLoud(whitened(samples));
  }

  @Test
  void aSpectrumWithZerosInIt() {
    float[] holes = AmplitudeSpectrum.of(Whitened.NOISE).values();
    IntStream.range(0, holes.length)
        .filter(bin -> bin % 120 < 2)
        .forEach(bin -> holes[bin] = bin % 2 == 0 ? 0 : Float.NaN);
    List<StrainSegment> strain = whitened(Whitened.noise(SECONDS, 4));

    onlyTheSignalIsLoud(
        IntStream.range(0, SECONDS)
            .mapToObj(
                s ->
                    StrainSegment.data(
                        "H1",
                        strain.get(s).start(),
                        strain.get(s).samples(),
                        List.of(),
                        List.of(),
                        new AmplitudeSpectrum(0.5, s / 20 == 2 ? new float[holes.length] : holes)))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noiseThatRisesAFifthInAMinute(boolean raw) {
    DoubleUnaryOperator rise = t -> 1 + 0.2 * Math.max(0, Math.min(1, (t - 40) / 60));
    float[] samples = Whitened.noise(SECONDS, 5);
    IntStream.range(0, samples.length)
        .forEach(i -> samples[i] *= (float) rise.applyAsDouble((double) i / SAMPLE_RATE));
    List<RawSecond> strain = RawStrain.noise(SECONDS, SAMPLE_RATE, 5);
    List<RawSecond> same = RawStrain.noise(SECONDS, SAMPLE_RATE, 5);
    RawStrain.add(
        strain,
        t ->
            (rise.applyAsDouble(t) - 1) * same.get((int) t).samples()[(int) (t % 1 * SAMPLE_RATE)]);

    onlyTheSignalIsLoud(raw ? conditioned(strain) : whitened(samples));
  }

  @ParameterizedTest
  @CsvSource({
    "true, 59.6 60 60.4",
    "false, 59.6 60 60.4",
    "true, 59.75 60.15 60.55",
    "false, 59.75 60.15 60.55",
    "true, 107.4",
    "false, 107.4"
  })
  void veryLoudGlitchesAcrossAnEdgeOrJustBeforeTheSignal(boolean raw, String times) {
    float[] samples = Whitened.noise(SECONDS, 6);
    List<RawSecond> strain = RawStrain.noise(SECONDS, 4096, 6);
    for (String time : times.split(" ", -1)) {
      DoubleUnaryOperator glitch = RawStrain.glitch(Double.parseDouble(time), 1, 90, 0.008);
      RawStrain.add(strain, t -> 1e-17 * glitch.applyAsDouble(t));
      IntStream.range(0, samples.length)
          .forEach(
              i -> samples[i] += (float) (5000 * glitch.applyAsDouble((double) i / SAMPLE_RATE)));
    }

    assertThat(onlyTheSignalIsLoud(raw ? conditioned(strain) : whitened(samples)).seconds)
        .anyMatch(second -> !second.gated().isEmpty());
  }

  @Test
  void aChangeOfSampleRateInRawStrain() {
    onlyTheSignalIsLoud(
        conditioned(
            Stream.concat(
                    RawStrain.noise(60, 16_384, 7).stream(),
                    RawStrain.noise(SECONDS, 4096, 7).stream().skip(60))
                .toList()));
  }

  private static List<StrainSegment> whitened(float[] samples) {
    return Whitened.segments("H1", Whitened.addSignal(samples, BANK.get(0), SIGNAL, 15, 0));
  }

  private static List<StrainSegment> conditioned(List<RawSecond> strain) {
    return RawStrain.condition(RawStrain.withSignal(strain, BANK.get(0), SIGNAL, 15));
  }

  private static Taken onlyTheSignalIsLoud(List<StrainSegment> strain) {
    Taken taken = new Taken(strain);
    BankPlan plan = new BankPlan(BANK, SearchSettings.defaults());
    SliceSearch search = new SliceSearch(Portion.of(plan.search(), plan, Map.of(), 0, 1));
    List<Trigger> peaks =
        taken.seconds.stream().flatMap(second -> search.search(second).peaks().stream()).toList();
    Predicate<Trigger> atTheSignal =
        peak -> Math.abs(Whitened.secondsFromStart(peak.time()) - SIGNAL) < 0.25;

    assertThat(peaks)
        .allMatch(peak -> Double.isFinite(peak.snr() + peak.reducedChisq() + peak.trialsHertz()));
    assertThat(peaks).filteredOn(atTheSignal.negate()).allMatch(peak -> peak.snr() < 7);
    assertThat(peaks).filteredOn(atTheSignal).anyMatch(peak -> peak.snr() > 10 && peak.snr() < 19);
    return taken;
  }
}
