package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.CoarsePlacement;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The coherent statistic with a fine bank. */
class CoherentSearchTest {
  private static final int SECONDS = 64;
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults()
          .withStatistic(Statistic.COHERENT)
          .withDetectors(List.of("L1", "V1"))
          .withSignificantRate(0);
  private static final List<Template> BANK =
      IntStream.range(0, 16)
          .mapToObj(i -> new Template(i, Binary.withoutSpin(5 + i / 8.0, 5), i % 4 / 10.0))
          .toList();
  private static final Template SIGNAL = BANK.get(7);

  /** Both have the same noise, so V1 hears nothing only for a few positions on the sky. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 2.5, 6})
  void aDetectorCountsHoweverQuietItIs(double quiet) {
    CandidateSearch search = search(SETTINGS, List.of(strain("L1", 14), strain("V1", quiet)));

    Candidate best = Collections.min(search.candidates(), Candidate.BEST_FIRST);
    assertThat(Whitened.secondsFromStart(best.time())).isCloseTo(50.3, within(0.04));
    assertThat(best.triggers()).extracting(Trigger::detector).containsExactly("L1", "V1");
    assertThat(best.triggers().get(1).snr()).isCloseTo(Math.max(2, quiet), within(2.0));
    assertThat(best.farIsUpperLimit()).isTrue();
    assertThat(search.singles()).isEmpty();
  }

  @Test
  void aDeafDetectorLeavesTheRankAsItIsAlone() {
    AmplitudeSpectrum deaf = AmplitudeSpectrum.of(f -> 30 * Whitened.NOISE.amplitude(f));
    List<StrainSegment> v1 =
        strain("V1", 0).stream()
            .map(
                second ->
                    second.kind() == StrainSegment.Kind.DATA
                        ? StrainSegment.data(
                            "V1", second.start(), second.samples(), List.of(), List.of(), deaf)
                        : second)
            .toList();

    CandidateSearch both = search(SETTINGS, List.of(strain("L1", 8), v1));
    CandidateSearch alone = search(SETTINGS.withDetectors(List.of("L1")), List.of(strain("L1", 8)));

    assertThat(Collections.min(both.candidates(), Candidate.BEST_FIRST).rankingStatistic())
        .isCloseTo(
            Collections.min(alone.singles(), Candidate.BEST_FIRST).rankingStatistic(), within(0.5));
  }

  /**
   * Each twentieth of a second of one detector meets each earlier one of the other, whichever
   * leads.
   */
  @Test
  void theBackgroundTimeIsThatOfEveryPairOfInstantsOnce() {
    CandidateSearch search = search(SETTINGS, List.of(strain("L1", 0), strain("V1", 0)));

    assertThat(search.background().orElseThrow().backgroundSeconds())
        .isCloseTo(SECONDS * SECONDS / 2.0 / 0.05, withinPercentage(0.5));
  }

  @Test
  void aLongCoarseTemplateIsWarnedOf() {
    Region region = Region.ofChirpMass(new Range(1.218, 1.2195), new Range(1, 1.1), Range.ZERO);
    List<Template> bank =
        new CoarsePlacement(List.of(region), Placement.over(region, 0)).place(count -> {});
    SearchSettings settings =
        SearchSettings.defaults()
            .withCoarseRegions(List.of(region))
            .withWarningSeconds(List.of(30.0))
            .withTimeSlides(200)
            .withSignificantRate(0);
    CandidateSearch search = new CandidateSearch(new BankPlan(bank, settings), 1);
    Template stars = new Template(0, Binary.withoutSpin(1.4, 1.4), 0);

    Whitened.sideBySide(
            List.of(
                Whitened.inDesignNoise("H1", 192, stars, 180.4, 40),
                Whitened.inDesignNoise("L1", 192, stars, 180.4, -40)))
        .forEach(search::accept);

    Candidate warning = Collections.min(search.warnings(), Candidate.BEST_FIRST);
    Candidate merger = Collections.min(search.candidates(), Candidate.BEST_FIRST);
    assertThat(Whitened.secondsFromStart(warning.time())).isCloseTo(180.4, within(0.5));
    assertThat(warning.farIsUpperLimit()).isTrue();
    assertThat(merger.firstWarning()).isEqualTo(warning.id());
    assertThat(merger.networkSnr()).isCloseTo(40 * Math.sqrt(2), withinPercentage(4));
  }

  private static List<StrainSegment> strain(String detector, double snr) {
    return Whitened.untilTheEnd(
        detector,
        Whitened.addHarmonics(Whitened.noise(SECONDS, detector.hashCode()), SIGNAL, 2, 50.3, snr));
  }

  private static CandidateSearch search(SearchSettings settings, List<List<StrainSegment>> strain) {
    CandidateSearch search = new CandidateSearch(new BankPlan(BANK, settings), 1);
    Whitened.sideBySide(strain).forEach(search::accept);
    return search;
  }
}
