package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.search.Whitened.sideBySide;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.Mergers;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** What both likelihood ratios hear that the Gaussian statistic does not. */
@ParameterizedClass
@EnumSource(names = {"COHERENT", "LIKELIHOOD_RATIO"})
class LikelihoodRatioSearchTest {
  private static final int SECONDS = 128;
  private static final List<Template> HEAVY =
      IntStream.range(0, 16)
          .mapToObj(i -> new Template(i, Binary.withoutSpin(25 + 6 * i, 25 + 5 * i), 0))
          .toList();
  private static final Template SIGNAL = HEAVY.get(2);
  private final SearchSettings inspirals;
  private final SearchSettings mergers;

  LikelihoodRatioSearchTest(Statistic statistic) {
    inspirals = SearchSettings.defaults().withStatistic(statistic);
    mergers = Mergers.SETTINGS.withStatistic(statistic);
  }

  @Test
  void aQuietSecondDetectorCounts() {
    List<StrainSegment> strain =
        both(
            Whitened.addMerger(new float[SECONDS * SAMPLE_RATE], SIGNAL, 60.3, 3.7, 0),
            Whitened.addMerger(noise(2), SIGNAL, 60.304, 23, Math.PI));
    CandidateSearch search = search(HEAVY, mergers, strain);
    assertThat(search.candidates()).singleElement().matches(Candidate::farIsUpperLimit);
    assertThat(search.candidates().get(0).triggers().get(0).snr()).isCloseTo(3.7, within(0.2));
    assertThat(search.singles()).isEmpty();
    assertThat(search(HEAVY, mergers.withStatistic(Statistic.GAUSSIAN), strain).candidates())
        .isEmpty();
  }

  @Test
  void aClearSignalThatTheOtherDetectorMissesAltogetherIsASingleAndABlipIsNot() {
    float[] l1 = Whitened.addBlip(Whitened.addMerger(noise(2), SIGNAL, 60.3, 23, 0), 90.5, 70, 23);
    assertThat(search(HEAVY, mergers, both(new float[l1.length], l1)).singles())
        .extracting(single -> Math.round(Whitened.secondsFromStart(single.time())))
        .containsExactly(60L);
  }

  @Test
  void aSignalOutranksLouderBlipsThatCoincide() {
    float[] h1 = Whitened.addMerger(noise(1), SIGNAL, 100.3, 7, 0);
    float[] l1 = Whitened.addMerger(noise(2), SIGNAL, 100.304, 7, Math.PI);
    for (int second = 10; second < 90; second += 16) {
      Whitened.addBlip(h1, second, 65, 12);
      Whitened.addBlip(l1, second + (second == 42 ? 0.004 : 7), 65, -12);
    }
    assertThat(bestSecond(search(HEAVY, mergers, both(h1, l1)))).isEqualTo(100);
    assertThat(bestSecond(search(HEAVY, mergers.withStatistic(Statistic.GAUSSIAN), both(h1, l1))))
        .isEqualTo(42);
  }

  @Test
  void aSignalThatIsVeryLoudAndBetweenTemplatesIsNotTakenForABlip() {
    Template between = new Template(0, Binary.withoutSpin(58, 43), 0);
    CandidateSearch search =
        search(
            HEAVY,
            mergers,
            both(
                Whitened.addMerger(noise(1), between, 60.3, 100, 0),
                Whitened.addMerger(noise(2), between, 60.304, 80, Math.PI)));
    assertThat(bestSecond(search)).isEqualTo(60);
    assertThat(origin(best(search)).bbh()).isGreaterThan(0.99);
  }

  @Test
  void aSingleComesWhileOneDetectorHasDataWithAnExtrapolatedRate() {
    List<StrainSegment> l1 = new ArrayList<>(Whitened.segments("L1", noise(2)).subList(0, 40));
    l1.add(StrainSegment.end("L1", l1.get(39).stop()));
    CandidateSearch search =
        search(
            HEAVY,
            mergers,
            sideBySide(
                List.of(
                    Whitened.untilTheEnd(
                        "H1", Whitened.addMerger(noise(1), HEAVY.get(0), 100.3, 14, 0)),
                    l1)));
    Candidate best = Collections.min(search.singles(), Candidate.BEST_FIRST);
    assertThat(search.singles()).allMatch(single -> Whitened.secondsFromStart(single.time()) > 40);
    assertThat(Whitened.secondsFromStart(best.time())).isCloseTo(100.3, within(0.02));
    assertThat(best.farHertz()).isLessThan(1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25})
  void theEvidenceHasTheSignOfTheOrbit(double eccentricity) {
    List<Template> bank =
        IntStream.range(0, 66)
            .mapToObj(
                i ->
                    new Template(
                        i, Binary.withoutSpin(7.5 + i % 11 / 10.0, 6), Math.floorDiv(i, 11) / 20.0))
            .toList();
    Template signal = new Template(0, Binary.withoutSpin(8, 6), eccentricity);
    List<StrainSegment> strain =
        both(
            Whitened.addHarmonics(noise(1), signal, 1, 60.3, 12),
            Whitened.addHarmonics(noise(2), signal, 1, 60.304, -12));
    assertThat(origin(best(search(bank, inspirals, strain))).eccentricEvidence())
        .matches(evidence -> eccentricity > 0 ? evidence > 10 : evidence < 0);
    assertThat(origin(best(search(bank.subList(0, 11), inspirals, strain))).eccentricEvidence())
        .isNull();
  }

  private static float[] noise(long seed) {
    return Whitened.noise(SECONDS, seed);
  }

  private static List<StrainSegment> both(float[] h1, float[] l1) {
    return sideBySide(List.of(Whitened.untilTheEnd("H1", h1), Whitened.untilTheEnd("L1", l1)));
  }

  private static CandidateSearch search(
      List<Template> bank, SearchSettings settings, List<StrainSegment> strain) {
    CandidateSearch search = new CandidateSearch(new BankPlan(bank, settings), 1);
    strain.forEach(search::accept);
    return search;
  }

  private static Candidate best(CandidateSearch search) {
    return Collections.min(search.candidates(), Candidate.BEST_FIRST);
  }

  private static long bestSecond(CandidateSearch search) {

    return Math.round(Whitened.secondsFromStart(best(search).time()));
  }

  private static Origin origin(Candidate candidate) {
    return Objects.requireNonNull(candidate.origin());
  }
}
