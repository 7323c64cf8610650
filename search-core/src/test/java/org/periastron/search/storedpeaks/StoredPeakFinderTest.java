package org.periastron.search.storedpeaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.GaussianStatistic;
import org.periastron.search.statistic.LikelihoodRatio;
import org.periastron.search.statistic.RankingStatistic;
import org.periastron.search.statistic.ScoredPeak;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class StoredPeakFinderTest {
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults().withDetectors(List.of("H1", "L1", "V1"));

  /** The published light travel times, and 5 ms. */
  private static final Map<String, Double> WINDOWS =
      Map.of("H1L1", 0.015013, "H1V1", 0.032288, "L1V1", 0.031448);

  @ParameterizedTest
  @CsvSource({"H1, L1", "H1, V1", "L1, V1"})
  void peaksCoincideWithinTheLightTravelTimeAndNoFurther(String a, String b) {
    double window = WINDOWS.getOrDefault(a + b, 0.0);

    assertThat(find(peak(a, 10, 0, 8), peak(b, 10 + window - 1e-5, 0, 8)))
        .singleElement()
        .matches(found -> found.slide() == 0 && found.triggers().size() == 2);
    assertThat(find(peak(a, 10, 0, 8), peak(b, 10 - window - 1e-5, 0, 8))).isEmpty();
  }

  @Test
  void peaksOfDifferentTemplatesOrOfAnUndeclaredDetectorDoNot() {
    assertThat(find(peak("H1", 10, 0, 8), peak("L1", 10, 1, 8), peak("K1", 10, 0, 8))).isEmpty();
  }

  @Test
  void threeDetectorsOutrankAnyTwoOfThem() {
    List<Coincidence> found =
        find(peak("H1", 10, 0, 8), peak("L1", 10.003, 0, 8), peak("V1", 10.02, 0, 4.6));

    assertThat(Collections.min(found, Coincidence.BEST_FIRST).triggers())
        .extracting(Trigger::detector)
        .containsExactly("H1", "L1", "V1");
  }

  @Test
  void aThirdPeakMustFitBothOfTheOthers() {
    assertThat(find(peak("H1", 10, 0, 8), peak("L1", 10.04, 0, 8), peak("V1", 10.02, 0, 8)))
        .isNotEmpty()
        .allMatch(found -> found.triggers().size() == 2);
  }

  @Test
  void aTemplateThatFiresMoreOftenRanksLower() {
    Trigger h1 = peak("H1", 10, 0, 8);
    Trigger busy = new Trigger("L1", h1.time(), h1.template(), 8, 0, 8, 0, 1, 29, 5, 0);

    assertThat(
            find(h1, peak("L1", 10, 0, 8)).get(0).statistic() - find(h1, busy).get(0).statistic())
        .isCloseTo(Math.log(5), within(1e-5));
  }

  @Test
  void everySlideHasThePairsThatShiftingTheDataWouldGive() {
    SearchSettings settings = SETTINGS.withDetectors(List.of("H1", "L1")).withTimeSlides(200);
    Random random = new Random(1);
    List<Trigger> peaks =
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    peak(
                        i % 2 == 0 ? "H1" : "L1",
                        0.3 * i + random.nextDouble(0.25),
                        random.nextInt(3),
                        random.nextDouble(5, 8)))
            .toList();
    Set<List<Object>> expected = new HashSet<>();
    for (int slide = -100; slide <= 100; slide++) {
      for (Trigger h1 : peaks) {
        for (Trigger l1 : peaks) {
          if ((h1.detector() + l1.detector()).equals("H1L1")
              && h1.template().equals(l1.template())
              && Math.abs(l1.time().secondsSince(h1.time()) + 0.1 * slide) <= 0.015013) {
            expected.add(List.of(slide, List.of(h1.time(), l1.time())));
          }
        }
      }
    }

    SearchPlan plan = plan(settings.withStatistic(Statistic.GAUSSIAN));
    StoredPeakFinder first = finder(plan);
    StoredPeakFinder finder = first;
    peaks.forEach(peak -> add(peak, first));
    Set<List<Object>> found = new HashSet<>();
    for (int step = 0; step < 6100; step++) {
      StoredPeakFinder restored = finder(plan);
      restored.restore(finder.state(1, template -> 0), template -> true);
      finder = restored;
      all(finder, step / 100.0).forEach(each -> found.add(List.of(each.slide(), each.peakTimes())));
    }

    assertThat(found).hasSizeGreaterThan(200).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(finder.state(1, template -> 0).get(0).past()).hasSizeLessThan(50);
  }

  @Test
  void everyGroupWithATriggerIsMadeOnceAndNoGroupOfQuietPeaksAlone() {
    Random random = new Random(2);
    List<Trigger> peaks =
        IntStream.range(0, 600)
            .mapToObj(
                i ->
                    peak(
                        SETTINGS.detectors().get(i % 3),
                        random.nextDouble(10),
                        0,
                        random.nextDouble(3, 5.2)))
            .toList();
    List<List<GpsTime>> expected = new ArrayList<>();
    for (Trigger a : peaks) {
      for (Trigger b : peaks.stream().filter(b -> follows(a, b)).toList()) {
        Stream.concat(
                Stream.of(List.of(a, b)),
                peaks.stream()
                    .filter(c -> follows(a, c) && follows(b, c))
                    .map(c -> List.of(a, b, c)))
            .filter(group -> group.stream().anyMatch(peak -> peak.snr() >= 4.5))
            .forEach(group -> expected.add(group.stream().map(Trigger::time).toList()));
      }
    }
    LikelihoodRatio terms = new LikelihoodRatio(plan(SETTINGS));
    StoredPeakFinder finder =
        new StoredPeakFinder(
            plan(SETTINGS.withTimeSlides(2)),
            new RankingStatistic() {
              @Override
              public ScoredPeak score(Peak peak, int detector) {
                return terms.score(peak, detector);
              }

              @Override
              public double rank(List<ScoredPeak> group, long[] times) {
                return group.size() > 1 ? 20 : TOO_COMMON;
              }
            });
    peaks.forEach(peak -> add(peak, finder));
    assertThat(all(finder, 100))
        .filteredOn(found -> found.slide() == 0)
        .extracting(Coincidence::peakTimes)
        .hasSizeGreaterThan(300)
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  /** Whether two peaks coincide at zero lag, and are in order of detector. */
  private static boolean follows(Trigger a, Trigger b) {
    return Math.abs(a.time().secondsSince(b.time()))
        <= WINDOWS.getOrDefault(a.detector() + b.detector(), -1.0);
  }

  private static List<Coincidence> find(Trigger... peaks) {
    StoredPeakFinder finder = finder(plan(SETTINGS.withStatistic(Statistic.GAUSSIAN)));
    Arrays.stream(peaks).forEach(peak -> add(peak, finder));
    return all(finder, 100);
  }

  /** It is quiet if its SNR is under 4.5. */
  private static void add(Trigger peak, StoredPeakFinder finder) {
    finder.add(new Peak(peak, peak.snr() < 4.5, new Peak.Shape(80, 40, 0, 0, 1), 0, 1));
  }

  private static SearchPlan plan(SearchSettings settings) {
    return new BankPlan(List.of(new Template(0, Binary.withoutSpin(5, 5), 0)), settings).search();
  }

  /** Every coincidence up to a time, before each slide's best are chosen. */
  private static List<Coincidence> all(StoredPeakFinder finder, double seconds) {
    List<Coincidence> found = new ArrayList<>();
    finder.advance(at(seconds), found::add, outlier -> {});
    return found;
  }

  private static Trigger peak(String detector, double time, int template, double snr) {
    return new Trigger(
        detector, at(time), new Template(template, Binary.withoutSpin(5, 5), 0), snr, 0);
  }

  private static GpsTime at(double seconds) {
    return GpsTime.of(Whitened.START, 0).plus(seconds);
  }

  private static StoredPeakFinder finder(SearchPlan plan) {
    return new StoredPeakFinder(
        plan,
        plan.rules().statistic() == Statistic.GAUSSIAN
            ? new GaussianStatistic(
                new DetectorNetwork(plan.settings().detectors()), plan.bank().size())
            : new LikelihoodRatio(plan));
  }
}
