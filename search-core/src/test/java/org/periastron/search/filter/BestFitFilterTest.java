package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Neighbourhood;
import org.periastron.search.trigger.BestFit;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.source.Binary;

class BestFitFilterTest {
  /** With no noise, the best fit is the signal itself, which has a network SNR of 25. */
  @ParameterizedTest
  @CsvSource({
    "9, 6, 0.15, 9.2, 5.9, 0.13",
    "9, 6, 0.08, 8.85, 6.15, 0",
    "2, 2, 0, 2.1, 1.9062, 0.02",
    "8, 7, 0, 7.52, 7.52, 0"
  })
  void itWinsBackMostOfWhatTheBanksTemplateMisses(
      double mass1,
      double mass2,
      double eccentricity,
      double near1,
      double near2,
      double nearEccentricity) {
    Template signal = new Template(0, Binary.withoutSpin(mass1, mass2), eccentricity);
    SearchSettings settings = SearchSettings.defaults();
    SparseFilter filter =
        new SparseFilter(
            new BankPlan(
                List.of(new Template(0, Binary.withoutSpin(near1, near2), nearEccentricity)),
                settings),
            0,
            1);
    List<List<StrainSegment>> strain =
        Stream.of("H1", "L1")
            .map(
                name ->
                    Whitened.segments(
                        name,
                        Whitened.addHarmonics(
                            new float[128 * SAMPLE_RATE],
                            signal,
                            2,
                            120.24,
                            name.equals("H1") ? 20 : 15)))
            .toList();
    List<Trigger> triggers = new ArrayList<>();
    for (List<StrainSegment> segments : strain) {
      StrainHistory history = filter.newHistory();
      List<Trigger> peaks = new ArrayList<>();
      segments.forEach(segment -> filter.search(history, segment, peaks::add));
      triggers.add(Collections.min(peaks, Trigger.LOUDEST_FIRST));
    }
    BestFit fit = BestFitFilter.of(triggers, settings, strain);
    assertThat(Math.hypot(triggers.get(0).snr(), triggers.get(1).snr()))
        .isBetween(0.8 * 25, 0.975 * 25);
    assertThat(fit.networkSnr()).isBetween(0.985 * 25, 25.05);
    assertThat(fit.binary().chirpMass())
        .isCloseTo(signal.binary().chirpMass(), withinPercentage(0.5));
    assertThat(fit.eccentricity()).isCloseTo(eccentricity, within(0.04));
  }

  /** The trigger understates the signal's SNR of 20, so the fit must find that in the strain. */
  @ParameterizedTest
  @MethodSource("models")
  void anyTemplateThatCanBeSearchedCanBeFitted(WaveformModel model) {
    Random random = new Random(1);
    SearchSettings settings = SearchSettings.defaults().withModel(model);
    List<Template> bank = new ArrayList<>();
    for (int id = 0; id < 12; id++) {
      double mass = 5 * Math.pow(model.hasMerger() ? 50 : 22, id / 11.0);
      double spin = model.equals(WaveformModel.TESSMER_SCHAEFER) ? 0 : random.nextDouble(-0.5, 0.5);
      bank.add(
          new Template(
              id, new Binary(mass, id % 2 == 0 ? mass : mass / 4, spin, spin), id % 3 * 0.15));
    }
    for (Template own : new BankPlan(bank, settings).templates()) {
      int seconds = Fourier.powerOfTwoAtLeast(1.2 * own.roughDuration(10) + 6);
      float[] signal =
          Whitened.addHarmonics(new float[seconds * SAMPLE_RATE], model, own, 1, seconds - 3, 20);
      Trigger trigger = new Trigger("H1", GpsTime.of(Whitened.START + seconds - 3, 0), own, 8, 0);

      BestFit fit =
          BestFitFilter.of(List.of(trigger), settings, List.of(Whitened.segments("H1", signal)));

      assertThat(fit.networkSnr() / 20).as("%s", own).isBetween(leastShare(model, own), 1.005);
      // A heavier signal has too few cycles to tell its parameters.
      if (own.binary().totalMass() < 60) {
        assertThat(fit.binary().chirpMass())
            .as("%s", own)
            .isCloseTo(own.binary().chirpMass(), withinPercentage(0.5));
        assertThat(fit.eccentricity()).as("%s", own).isCloseTo(own.eccentricity(), within(0.01));
      }
    }
  }

  /**
   * The signal has harmonics 2 to 4, where an eccentric merger's template has 1 to 6. An inspiral
   * of over 100 solar masses lies mostly in the soft edges of its band.
   */
  private static double leastShare(WaveformModel model, Template template) {
    if (model.hasMerger()) {
      return template.eccentricity() > 0 ? 0.92 : 0.99;
    }
    return template.binary().totalMass() > 100 ? 0.65 : 0.97;
  }

  @Test
  void withNoStrainTheFitIsTheTriggersOwnTemplate() {
    Template own = new Template(3, Binary.withoutSpin(9, 6), 0.1);
    Trigger trigger = new Trigger("H1", GpsTime.of(Whitened.START, 0), own, 8, 0);

    assertThat(BestFitFilter.of(List.of(trigger), SearchSettings.defaults(), List.of()))
        .extracting(BestFit::binary, BestFit::networkSnr)
        .containsExactly(own.binary(), 8.0);
  }

  static List<WaveformModel> models() {
    return WaveformModel.ALL;
  }

  @Test
  void aModelWithoutSpinIsFittedWithout() {
    Template own = new Template(3, Binary.withoutSpin(9, 6), 0.1);
    SearchSettings settings = SearchSettings.defaults().withModel(WaveformModel.TESSMER_SCHAEFER);
    Neighbourhood near = new Neighbourhood(own, settings);
    assertThat(near.at(new double[] {1, 0, -1, 1}, 0).orElseThrow().binary().spin1z()).isZero();
  }
}
