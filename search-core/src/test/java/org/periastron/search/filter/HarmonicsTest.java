package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.Compressor;
import org.periastron.search.template.Grid;
import org.periastron.search.template.PowerProfile;
import org.periastron.search.template.TemplateTrack;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class HarmonicsTest {
  private static final SearchSettings ALL = SearchSettings.defaults();
  private static final SearchSettings DOMINANT = ALL.withHarmonics(List.of(2));

  @ParameterizedTest
  @CsvSource({
    "10, 10, 0.3, 0.5, 32",
    "8, 1.5, 0.3, 4, 128",
    "6, 5, 0.5, 2, 64",
    "6, 5, 0.15, 6, 64",
    "1.4, 1.4, 0.3, 3, 512"
  })
  void theHarmonicsAddUpToTheWholeSnrAtTheSignalsMeanAnomaly(
      double mass1, double mass2, double eccentricity, double meanAnomaly, int seconds) {
    List<Template> bank = List.of(new Template(0, Binary.withoutSpin(mass1, mass2), eccentricity));
    float[] signal =
        Whitened.addHarmonics(
            new float[seconds * SAMPLE_RATE], bank.get(0), meanAnomaly, seconds - 3.4, 20);

    Trigger found = Peaks.loudest(Peaks.filter(bank, ALL), signal);

    assertThat(found.snr()).isCloseTo(20, withinPercentage(1.5));
    assertThat(found.meanAnomaly()).isCloseTo(meanAnomaly, within(0.1));
    assertThat(found.snrDominant())
        .isEqualTo(Peaks.loudest(Peaks.filter(bank, DOMINANT), signal).snr())
        .isLessThan(19.7);
    assertThat(found.reducedChisq()).isLessThan(0.1);
  }

  @Test
  void aNearlyCircularTemplatePaysNothing() {
    List<Template> bank =
        List.of(
            new Template(0, Binary.withoutSpin(6, 5), 0),
            new Template(1, Binary.withoutSpin(6, 5), 0.02));
    float[] noise = Whitened.noise(300, 1);

    assertThat(Peaks.filter(bank, ALL).bytes()).isEqualTo(Peaks.filter(bank, DOMINANT).bytes());
    assertThat(Peaks.of(Peaks.filter(bank, ALL), noise))
        .isNotEmpty()
        .isEqualTo(Peaks.of(Peaks.filter(bank, DOMINANT), noise));
  }

  @Test
  void aSignalAboveTheThresholdOnlyWithItsHarmonicsIsFound() {
    List<Template> bank = List.of(new Template(0, Binary.withoutSpin(10, 10), 0.35));
    float[] signal = Whitened.addHarmonics(new float[32 * SAMPLE_RATE], bank.get(0), 1, 28, 4.7);

    assertThat(Peaks.of(Peaks.filter(bank, DOMINANT), signal)).isEmpty();
    assertThat(Peaks.of(Peaks.filter(bank, ALL), signal))
        .singleElement()
        .matches(peak -> peak.snrDominant() < 4.5);
  }

  @Test
  void theCheapBoundLeavesOutNoUsefulHarmonicAndEveryOneFitsTheHistory() {
    Random random = new Random(8);
    int useful = 0;
    for (int i = 0; i < 90; i++) {
      SearchSettings settings =
          ALL.withHarmonics(List.of(1, 2, 3, 4, 5, 8)).withModel(WaveformModel.ALL.get(i % 3));
      Template template =
          new Template(
              0,
              Binary.withoutSpin(
                  Math.exp(random.nextDouble(1, 3.5)), Math.exp(random.nextDouble(1, 3))),
              0.89 * Math.pow(random.nextDouble(), 2));
      BankPlan plan = new BankPlan(List.of(template), settings);
      List<CompressedHarmonic> used =
          new Compressor(settings, Cut.NONE, plan.summary().seconds())
              .alone(List.of(template), 1)
              .get(0)
              .harmonics();
      for (int j : settings.harmonics()) {
        double norm =
            TemplateTrack.of(template, j, settings)
                .map(track -> PowerProfile.of(track).norm())
                .orElse(0.0);
        if (norm > 0.11 * used.get(0).profile().norm()) {
          useful++;
          assertThat(used).as("%s", template).extracting(CompressedHarmonic::j).contains(j);
        }
      }
      assertThat(used)
          .allMatch(
              harmonic ->
                  harmonic.reference().partitions.partitions * Grid.of(harmonic.j()).hop()
                      <= plan.summary().seconds() + 1);
    }
    assertThat(useful).isGreaterThan(200);
  }

  @ParameterizedTest
  @CsvSource({"6, 5, 0", "6, 5, 0.3", "25, 20, 0"})
  void theTrialsSayHowOftenATemplateFiresInNoise(double mass1, double mass2, double eccentricity) {
    double threshold = eccentricity == 0 ? 4 : 4.8;
    List<Template> bank =
        IntStream.range(0, 32)
            .mapToObj(
                i -> new Template(i, Binary.withoutSpin(mass1 + i / 10.0, mass2), eccentricity))
            .toList();

    // The low threshold lets through all that could reach the level counted.
    List<Trigger> peaks =
        Peaks.of(Peaks.filter(bank, ALL.withSnrThreshold(3.8)), Whitened.noise(1200, 2)).stream()
            .filter(peak -> peak.snr() > threshold)
            .toList();

    double trials =
        peaks.stream()
            .sorted(Trigger.LOUDEST_FIRST.reversed())
            .limit(50)
            .mapToDouble(Trigger::trialsHertz)
            .average()
            .orElseThrow();
    assertThat((double) peaks.size())
        .isCloseTo(32 * 1200 * trials * Math.exp(-threshold * threshold / 2), withinPercentage(30));
  }
}
