package org.periastron.waveform.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;

class MergerPlacementTest {
  private static final MatchSettings MATCH =
      new MatchSettings(WaveformModel.ECCENTRIC_IMR, NoiseCurve.advancedLigo(), 20);
  private static final Region REGION =
      new Region(
          Range.ANY,
          Range.ANY,
          new Range(35, 60),
          new Range(1, 2),
          new Range(-0.2, 0.2),
          new Range(-0.2, 0.2),
          new Range(0, 0.2),
          true);
  private static final List<Template> BANK = place(REGION, 0.97);

  @Test
  void theSumOfTheHarmonicsReachesTheMinimalMatch() {
    FittingFactors factors = new FittingFactors(BANK, MATCH);

    double[] matches =
        factors.randomSignals(REGION, 100, 5).parallelStream()
            .mapToDouble(signal -> factors.of(signal).match())
            .sorted()
            .toArray();

    // The mean anomaly, which placement averages over, scatters the exact match by about 0.01.
    assertThat(matches[50]).isGreaterThan(0.97);
    assertThat(matches[5]).isGreaterThan(0.96);
  }

  @Test
  void theCircularBankIsPartOfTheEccentricOne() {
    List<Binary> circular = place(REGION.circular(), 0.97).stream().map(Template::binary).toList();

    assertThat(BANK.stream().filter(template -> template.eccentricity() == 0).map(Template::binary))
        .containsExactlyElementsOf(circular);
    assertThat(BANK)
        .hasSizeGreaterThan(circular.size())
        .allMatch(template -> template.binary().spin1z() == template.binary().spin2z());
  }

  @Test
  void aLowerMatchForTheLightestBinariesSavesOnlyEccentricTemplates() {
    List<Template> sparse = place(REGION, 0.9);

    assertThat(sparse).hasSizeLessThan(BANK.size() / 2);
    assertThat(sparse.stream().filter(template -> template.eccentricity() == 0).count())
        .isEqualTo(BANK.stream().filter(template -> template.eccentricity() == 0).count());
  }

  private static List<Template> place(Region region, double lightestMatch) {
    return new Placement(region, MATCH, 0.97, 1, Placement.USUAL_LIMIT, lightestMatch)
        .place(count -> {});
  }
}
