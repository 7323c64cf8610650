package org.periastron.search.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.Whitened.sideBySide;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.simulation.Glitches;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.FollowUp;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class CandidateSearchTest {
  private static final SearchSettings SETTINGS = SearchSettings.defaults();
  private static final List<Template> BANK =
      IntStream.range(0, 48)
          .mapToObj(i -> new Template(i, Binary.withoutSpin(5 + i / 8.0, 5), i % 4 / 10.0))
          .toList();
  private static final Template SIGNAL = BANK.get(23);

  @ParameterizedTest
  @CsvSource({
    "H1 L1, GAUSSIAN, 0, 3.6, 200",
    "H1, COHERENT, 0.05, 5, 10",
    "H1 L1, LIKELIHOOD_RATIO, 0.05, 4.2, 30",
    "H1 L1 V1, LIKELIHOOD_RATIO, 0, 4.2, 30",
    "H1, LIKELIHOOD_RATIO, 0.05, 4.5, 30",
    "H1 L1, COHERENT, 0.05, 5, 10",
    "H1 L1 V1, COHERENT, 0, 5, 3"
  })
  @Tag("slow")
  void inNoiseTheNumberBelowEachRateIsTheRateTimesTheTime(
      String detectors, Statistic statistic, double glitchHertz, double threshold, int most) {
    int seconds = 900;
    int runs = 3;
    SearchSettings settings =
        SETTINGS
            .withStatistic(statistic)
            .withSnrThreshold(threshold)
            .withQuietPeakRate(20)
            .withDetectors(List.of(detectors.split(" ")))
            .withTimeSlides(200);
    List<Candidate> candidates = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      List<List<StrainSegment>> strain = new ArrayList<>();
      for (String name : settings.detectors()) {
        float[] samples = Whitened.noise(seconds, name.hashCode() + 7919L * run);
        Glitches.add(samples, glitchHertz, name.hashCode() * 31L + run);
        strain.add(Whitened.untilTheEnd(name, samples));
      }
      CandidateSearch search = search(settings, 1, sideBySide(strain));
      candidates.addAll(strain.size() == 1 ? search.singles() : search.candidates());
    }
    for (double expected :
        DoubleStream.of(1, 3, 10, 30, 100, 200).filter(count -> count <= most).toArray()) {
      PoissonDistribution counts = new PoissonDistribution(expected);
      long count =
          candidates.stream()
              .filter(candidate -> rate(candidate) <= expected / (runs * seconds))
              .count();
      assertThat((int) count)
          .isBetween(
              counts.inverseCumulativeProbability(0.005),
              counts.inverseCumulativeProbability(0.995));
    }
  }

  /**
   * The coherent statistic first announces the signal from a template that ends a stride earlier.
   */
  @ParameterizedTest
  @CsvSource({"LIKELIHOOD_RATIO, 0", "COHERENT, 1"})
  void aLoudSignalGivesOneCandidateAndLeavesTheBackgroundAlone(
      Statistic statistic, int announcements) {
    SearchSettings settings = SETTINGS.withStatistic(statistic);
    CandidateSearch quiet =
        search(settings, 1, sideBySide(List.of(strain("H1", 0, 0), strain("L1", 0, 0))));

    CandidateSearch loud =
        search(settings, 1, sideBySide(List.of(strain("H1", 60.3, 30), strain("L1", 60.305, 7))));

    Candidate best = best(loud);
    assertThat(best.template()).isEqualTo(SIGNAL);
    assertThat(best.farIsUpperLimit()).isTrue();
    // One brings the best fit, and one the whole background.
    assertThat(best.revision()).isEqualTo(announcements + 2);
    // Every tenth of a second of one detector meets every other within 100 s of the other detector.
    double slid = (128 * 128 - 28 * 28) / 0.1;
    assertThat(loud.background().orElseThrow().backgroundSeconds())
        .isCloseTo(slid, withinPercentage(0.2));
    assertThat(rate(best)).isBetween(1 / slid, 1.05 / slid);
    assertThat(loudestBackground(loud)).isCloseTo(loudestBackground(quiet), within(3.0));
    assertThat(loud.candidates())
        .filteredOn(candidate -> rate(candidate) < 1e-3)
        .containsExactly(best);
  }

  @Test
  void aLoudSignalDoesNotHideAQuietOne() {
    float[] h1 = Whitened.addHarmonics(samples("H1", 40.2, 40), SIGNAL, 1, 90.7, 8);
    float[] l1 = Whitened.addHarmonics(samples("L1", 40.2, 40), SIGNAL, 1, 90.7, 8);

    List<Candidate> found =
        search(
                SETTINGS,
                1,
                sideBySide(List.of(Whitened.untilTheEnd("H1", h1), Whitened.untilTheEnd("L1", l1))))
            .candidates();

    assertThat(found)
        .filteredOn(Candidate::farIsUpperLimit)
        .extracting(candidate -> Math.round(Whitened.secondsFromStart(candidate.time())))
        .containsExactly(40L, 91L);
  }

  @ParameterizedTest
  @CsvSource({"LIKELIHOOD_RATIO, 10", "COHERENT, 3"})
  void candidatesDoNotDependOnTheSlicesOrOnWhichDetectorIsReadFirst(
      Statistic statistic, int fewest) {
    SearchSettings settings =
        SETTINGS
            .withStatistic(statistic)
            .withSnrThreshold(4)
            .withDetectors(List.of("H1", "L1", "V1"));
    List<StrainSegment> v1 = new ArrayList<>(strain("V1", 60.32, 8).subList(20, 100));
    v1.add(StrainSegment.end("V1", v1.get(79).stop()));
    List<List<StrainSegment>> strain = List.of(strain("H1", 60.3, 12), strain("L1", 60.305, 9), v1);

    CandidateSearch together = search(settings, 1, sideBySide(strain));
    CandidateSearch inTurn =
        search(settings, 3, Stream.of(2, 0, 1).map(strain::get).flatMap(List::stream).toList());

    assertThat(best(together).triggers()).hasSize(3);
    assertThat(inTurn.candidates())
        .hasSizeGreaterThan(fewest)
        .usingRecursiveComparison()
        .isEqualTo(together.candidates());
    assertThat(inTurn.background()).isEqualTo(together.background());
  }

  @Test
  void aSignificantCandidateCarriesEveryDetectorWithDataEvenBelowTheThreshold() {
    SearchSettings settings = SETTINGS.withDetectors(List.of("H1", "K1", "L1", "V1"));
    List<StrainSegment> absent = List.of(StrainSegment.end("K1", Whitened.START * SAMPLE_RATE));

    // The series crosses from one stride to the next at 60.25 s.
    Candidate best =
        best(
            search(
                settings,
                1,
                sideBySide(
                    List.of(
                        strain("H1", 60.22, 20),
                        absent,
                        strain("L1", 60.225, 9),
                        strain("V1", 0, 0)))));

    assertThat(best.followUp().detectors())
        .extracting(FollowUp.Detector::name)
        .containsExactly("H1", "L1", "V1");
    assertThat(best.followUp().tracks()).extracting(FollowUp.Track::j).containsExactly(2, 3, 4);
    FollowUp.Detector h1 = best.followUp().detectors().get(0);
    double[] snr =
        IntStream.range(0, h1.snrReal().length)
            .mapToDouble(i -> Math.hypot(h1.snrReal()[i], h1.snrImaginary()[i]))
            .toArray();
    int peak = (int) Math.round(best.triggers().get(0).time().secondsSince(h1.snrStart()) * 1024);
    assertThat(snr[peak]).isCloseTo(best.triggers().get(0).snr(), withinPercentage(2));
    assertThat(snr).doesNotContain(0);
    assertThat((double) h1.spectrum()[200])
        .isCloseTo(Whitened.NOISE.amplitude(100), withinPercentage(0.01));
    int from = (int) Whitened.secondsFromStart(h1.strainStart()) * SAMPLE_RATE;
    assertThat(h1.strain())
        .isEqualTo(Arrays.copyOfRange(samples("H1", 60.22, 20), from, from + h1.strain().length));
  }

  @Test
  @Timeout(60)
  void aGapOfYearsCostsNoTimeAndAddsNoBackground() {
    List<List<StrainSegment>> strain =
        Stream.of("H1", "L1")
            .map(
                name -> {
                  StrainSegment early =
                      StrainSegment.data(
                          name,
                          0,
                          Whitened.noise(1, 1),
                          List.of(),
                          List.of(),
                          AmplitudeSpectrum.of(Whitened.NOISE));
                  return Stream.concat(
                          Stream.of(
                              early,
                              StrainSegment.gap(
                                  name, SAMPLE_RATE, (Whitened.START - 1) * SAMPLE_RATE)),
                          strain(name, 60.3, 10).stream())
                      .toList();
                })
            .toList();

    CandidateSearch search = search(SETTINGS, 1, sideBySide(strain));

    assertThat(best(search).farIsUpperLimit()).isTrue();
    assertThat(search.background().orElseThrow().foregroundSeconds()).isEqualTo(129);
  }

  private static CandidateSearch search(
      SearchSettings settings, int slices, List<StrainSegment> strain) {
    CandidateSearch search = new CandidateSearch(new BankPlan(BANK, settings), slices);
    strain.forEach(search::accept);
    return search;
  }

  private static List<StrainSegment> strain(String detector, double end, double snr) {
    return Whitened.untilTheEnd(detector, samples(detector, end, snr));
  }

  private static float[] samples(String detector, double end, double snr) {
    return Whitened.addHarmonics(Whitened.noise(128, detector.hashCode()), SIGNAL, 2, end, snr);
  }

  private static Candidate best(CandidateSearch search) {
    return Collections.min(search.candidates(), Candidate.BEST_FIRST);
  }

  private static double rate(Candidate candidate) {
    return Objects.requireNonNull(candidate.farHertz());
  }

  private static double loudestBackground(CandidateSearch search) {
    return search.background().orElseThrow().points().get(0).statistic();
  }
}
