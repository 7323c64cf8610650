package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.Whitened.sideBySide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.Shard;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.CoarsePlacement;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** A coarse bank, and signals that lie between its templates. */
class CoarseSearchTest {
  private static final Region REGION =
      Region.ofChirpMass(new Range(3.57, 3.595), new Range(2, 7), new Range(0, 0.3))
          .withSpins(new Range(-0.2, 0.2), Range.ZERO);

  private static final SearchSettings EXACT =
      SearchSettings.defaults().withTimeSlides(200).withSignificantRate(0);
  private static final SearchSettings SETTINGS = EXACT.withCoarseRegions(List.of(REGION));
  private static final List<Template> BANK =
      new CoarsePlacement(List.of(REGION), Placement.over(REGION, 0)).place(count -> {});
  private static final BankPlan PLAN = new BankPlan(BANK, SETTINGS);

  private static final List<Template> SIGNALS =
      List.of(
          source(3.575, 2.5, 0.1, 0),
          source(3.59, 6, -0.15, 0),
          source(3.58, 3, 0, 0.12),
          source(3.577, 5, 0.15, 0.2),
          source(3.585, 4, -0.1, 0.28));

  private static final int SECONDS = 64;
  private static final List<List<StrainSegment>> STRAIN =
      List.of(strain("H1", 14, 0), strain("L1", 11, 0.004));
  private static final CandidateSearch FOUND = search(PLAN, 1, sideBySide(STRAIN));

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void aSignalGetsTheSnrOfItsOwnTemplate(int index) {
    Template signal = SIGNALS.get(index);
    Candidate exact =
        near(search(new BankPlan(List.of(signal), EXACT), 1, sideBySide(STRAIN)), index);

    Candidate refined = near(FOUND, index);

    assertThat(refined.networkSnr()).isGreaterThan(0.97 * exact.networkSnr());
    assertThat(refined.template()).isNotEqualTo(BANK.get(refined.template().id()));
    assertThat(refined.template().binary().chirpMass())
        .isCloseTo(signal.binary().chirpMass(), withinPercentage(1));
    assertThat(refined.triggers())
        .extracting(Trigger::template)
        .hasSize(2)
        .containsOnly(refined.template());
  }

  @Test
  void theEvidenceTellsEccentricSignalsFromCircularOnes() {
    double[] evidence =
        IntStream.range(0, SIGNALS.size())
            .mapToDouble(
                index ->
                    Objects.requireNonNull(
                        Objects.requireNonNull(near(FOUND, index).origin()).eccentricEvidence()))
            .toArray();

    assertThat(Math.max(evidence[0], evidence[1])).isLessThan(3);
    assertThat(Math.min(evidence[3], evidence[4])).isGreaterThan(10);
  }

  @Test
  void resultsDoNotDependOnTheSlicesOnWhichDetectorIsAheadOrOnARestore() {
    CandidateSearch other = new CandidateSearch(PLAN, 3);
    STRAIN.get(1).subList(0, 50).forEach(other::accept);
    STRAIN.get(0).subList(0, 36).forEach(other::accept);
    CandidateSearch.Saved saved = other.save();
    other.restore(saved, 2);
    STRAIN.get(0).stream().skip(36).forEach(other::accept);
    STRAIN.get(1).stream().skip(50).forEach(other::accept);

    List<CoincidenceFinder.State> states =
        saved.bundles().stream()
            .flatMap(bundle -> bundle.shards().stream())
            .map(shard -> shard.state().peaks())
            .toList();
    assertThat(states.stream().flatMap(state -> state.fresh().stream()))
        .isNotEmpty()
        .allMatch(lead -> lead.trigger().detector().equals("L1"));
    assertThat(states).allSatisfy(state -> assertThat(state.past()).isEmpty());
    assertThat(other.candidates()).usingRecursiveComparison().isEqualTo(FOUND.candidates());
    assertThat(other.background()).isEqualTo(FOUND.background());
  }

  @Test
  void aVeryLoudSignalGivesAtMostFourTriggersOfEachKindForAShardAndSecond() {
    CandidateSearch search = new CandidateSearch(PLAN, 1);
    List<Trigger> triggers = new ArrayList<>();
    search.onPeaks(triggers::add);
    Map<Integer, Shard> shards = new HashMap<>();
    PLAN.shards().forEach(shard -> shard.ids().forEach(id -> shards.put(id, shard)));

    Whitened.untilTheEnd(
            "H1", Whitened.addHarmonics(Whitened.noise(32, 1), SIGNALS.get(3), 1, 28.7, 150))
        .forEach(search::accept);

    assertThat(Collections.min(triggers, Trigger.LOUDEST_FIRST).snr()).isGreaterThan(0.97 * 150);
    assertThat(
            triggers.stream()
                .collect(
                    Collectors.groupingBy(
                        trigger ->
                            List.of(
                                shards.get(trigger.template().id()),
                                trigger.template().eccentricity() == 0,
                                trigger.time().plus(-0.25).seconds()),
                        Collectors.counting()))
                .values())
        .allMatch(count -> count <= 4);
  }

  @Test
  void anotherStatisticIsRefused() {
    assertThatThrownBy(
            () ->
                new BankPlan(BANK.subList(0, 2), SETTINGS.withStatistic(Statistic.LIKELIHOOD_RATIO))
                    .search())
        .hasMessageContaining("only the statistic coherent");
  }

  private static Template source(double chirpMass, double ratio, double spin, double eccentricity) {
    double first = chirpMass * Math.pow(ratio, 0.4) * Math.pow(1 + ratio, 0.2);
    return new Template(0, new Binary(first, first / ratio, spin, 0), eccentricity);
  }

  /** The ends fall at many places in a stride, and either side of its edge. */
  private static double end(int index) {
    return 30 + 6 * index + new double[] {0.24, 0.26, 0.6, 0.9, 0.2}[index];
  }

  private static List<StrainSegment> strain(String detector, double snr, double delay) {
    float[] samples = Whitened.noise(SECONDS, detector.hashCode());
    for (int index = 0; index < SIGNALS.size(); index++) {
      // The detectors' arms have opposite signs.
      Whitened.addHarmonics(
          samples, SIGNALS.get(index), index, end(index) + delay, delay == 0 ? snr : -snr);
    }
    return Whitened.untilTheEnd(detector, samples);
  }

  private static CandidateSearch search(BankPlan plan, int slices, List<StrainSegment> strain) {
    CandidateSearch search = new CandidateSearch(plan, slices);
    strain.forEach(search::accept);
    return search;
  }

  private static Candidate near(CandidateSearch search, int index) {
    return search.candidates().stream()
        .filter(
            candidate -> Math.abs(Whitened.secondsFromStart(candidate.time()) - end(index)) < 0.1)
        .min(Candidate.BEST_FIRST)
        .orElseThrow();
  }
}
