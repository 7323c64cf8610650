package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.RawStrain;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.intake.Taken;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;

/** Causal conditioning and the filter with low latency, together. */
class CausalWhiteningTest {
  private static final List<Template> BANK =
      List.of(
          new Template(0, Binary.withoutSpin(3, 2.5), 0),
          new Template(1, Binary.withoutSpin(10, 10), 0),
          new Template(2, Binary.withoutSpin(35, 30), 0));
  private static final SearchSettings USUAL = SearchSettings.defaults();
  private static final SearchSettings PROMPT = USUAL.withLowLatency(true);

  @Test
  void aSecondComesOutAtOnceUnlessAGlitchIsArrivingAtItsEnd() {
    List<StrainSegment> out = new ArrayList<>();
    Conditioner conditioner = new Conditioner("H1", RawStrain.CAUSAL, out::add);
    List<RawSecond> strain = RawStrain.noise(48, 4096, 3);
    RawStrain.add(strain, RawStrain.glitch(36.3, 1e-18, 80, 0.02));
    RawStrain.add(strain, RawStrain.glitch(40.9, 1e-18, 80, 0.02));

    for (int s = 0; s < strain.size(); s++) {
      conditioner.accept(strain.get(s));
      assertThat(out).as("second %d", s).hasSize(s < 31 ? 0 : s == 40 ? s : s + 1);
    }
    conditioner.finish();

    assertThat(out)
        .extracting(segment -> segment.start() / SAMPLE_RATE - Whitened.START)
        .containsExactlyElementsOf(LongStream.rangeClosed(0, 48).boxed().toList());
    assertThat(out.get(36).gated()).isNotEmpty();
    assertThat(out.get(47).invalid()).isEmpty();
  }

  @Test
  void theMeanSquaredSnrIsTwo() {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 3; seed++) {
      FilterProbe probe = new FilterProbe(new BankPlan(BANK, PROMPT));
      for (StrainSegment segment :
          RawStrain.condition(RawStrain.noise(64, 2048, seed), RawStrain.CAUSAL).subList(0, 64)) {
        probe.recall(segment);
        probe.snr(BANK.get(1), 2).forEach(snr -> squares.accept(snr.abs() * snr.abs()));
      }
    }

    assertThat(squares.getAverage()).isCloseTo(2, withinPercentage(5));
  }

  /**
   * The signal ends just before the last instant that is searched. Ignoring the phase would move it
   * by over 30 ms.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aSignalKeepsItsSnrItsTimeAndItsPhaseWhateverTheSpectrum(int row) {
    Template template = BANK.get(row);
    for (NoiseCurve curve : List.of(Whitened.NOISE, NoiseCurve.advancedLigo())) {
      ColouredNoise noise = new ColouredNoise(curve, 2048, row, "H1");
      List<RawSecond> strain =
          RawStrain.withSignal(
              LongStream.range(0, 128).mapToObj(s -> noise.second(Whitened.START + s)).toList(),
              template,
              120.74,
              40);
      Trigger usual = loudest(USUAL, RawStrain.condition(strain));

      for (Trigger causal :
          List.of(
              loudest(PROMPT, RawStrain.condition(strain, RawStrain.CAUSAL).subList(0, 121)),
              loudest(USUAL, RawStrain.condition(strain, RawStrain.CAUSAL)),
              loudest(PROMPT, RawStrain.condition(strain).subList(0, 121)))) {
        assertThat(causal.snr()).isCloseTo(usual.snr(), withinPercentage(1));
        assertThat(causal.time().secondsSince(usual.time())).isCloseTo(0, within(1e-4));
        assertThat(Math.sin(causal.phase() - usual.phase())).isCloseTo(0, within(0.04));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.6, 1e-18, 100, 0.01",
    "1.2, 1e-18, 100, 0.01",
    "20.97, 1e-16, 100, 0.003",
    "33.96, 2e-20, 200, 0.005",
    "34.02, 2e-20, 200, 0.005",
    "35.5, 1e-19, 40, 0.1",
    "35.2, 1e-19, 40, 0.1",
    "39.6, 1e-17, 100, 0.01",
    "39.95, 1e-17, 100, 0.01"
  })
  void aLoudGlitchGivesNoLoudTrigger(double time, double amplitude, double hertz, double width) {
    List<RawSecond> strain =
        RawStrain.add(
            RawStrain.noise(40, 4096, 6), RawStrain.glitch(time, amplitude, hertz, width));

    assertThat(peaks(PROMPT, RawStrain.condition(strain, RawStrain.CAUSAL)))
        .allMatch(peak -> peak.snr() < 6);
  }

  /**
   * Its first second has been sent before it stands out, so only the chi-squared can reject that.
   */
  @Test
  void aGlitchThatSwellsForASecondGivesNoLoudReweightedSnr() {
    List<RawSecond> strain =
        RawStrain.add(RawStrain.noise(40, 4096, 6), RawStrain.glitch(36, 1e-19, 60, 0.5));

    assertThat(peaks(PROMPT, RawStrain.condition(strain, RawStrain.CAUSAL)))
        .allMatch(peak -> peak.reweightedSnr() < 6);
  }

  @Test
  void gatingRecoversASignalBehindAGlitch() {
    double clean =
        afterTheIntake(RawStrain.withSignal(RawStrain.noise(40, 4096, 5), BANK.get(1), 36.3, 14))
            .snr();

    Trigger loudest =
        afterTheIntake(
            RawStrain.add(
                RawStrain.withSignal(RawStrain.noise(40, 4096, 5), BANK.get(1), 36.3, 14),
                RawStrain.glitch(34.95, 3e-18, 70, 0.01)));

    assertThat(loudest.snr()).isCloseTo(clean, withinPercentage(7));
  }

  @Test
  void aVeryLoudSignalIsNotGated() {
    assertThat(
            afterTheIntake(
                    RawStrain.withSignal(RawStrain.noise(60, 4096, 5), BANK.get(2), 50.4, 600))
                .snr())
        .isCloseTo(600, withinPercentage(8));
  }

  private static Trigger afterTheIntake(List<RawSecond> strain) {
    return loudest(PROMPT, new Taken(RawStrain.condition(strain, RawStrain.CAUSAL)).seconds);
  }

  private static Trigger loudest(SearchSettings settings, List<StrainSegment> strain) {
    return Collections.min(peaks(settings, strain), Trigger.LOUDEST_FIRST);
  }

  private static List<Trigger> peaks(SearchSettings settings, List<StrainSegment> strain) {
    SparseFilter filter = new SparseFilter(new BankPlan(BANK, settings), 0, 1);
    StrainHistory history = filter.newHistory();
    List<Trigger> peaks = new ArrayList<>();
    strain.forEach(segment -> filter.search(history, segment, peaks::add));
    return peaks;
  }
}
