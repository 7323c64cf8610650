package org.periastron.search.coincidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.ranking.GaussianStatistic;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class CoincidenceFinderTest {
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

    CoincidenceFinder finder = finder(settings);
    peaks.forEach(finder::add);
    Set<List<Object>> found = new HashSet<>();
    for (int step = 0; step < 6100; step++) {
      CoincidenceFinder restored = finder(settings);
      restored.restore(List.of(finder.state()), template -> true);
      finder = restored;
      finder
          .advance(at(step / 100.0))
          .forEach(each -> found.add(List.of(each.slide(), each.peakTimes())));
    }

    assertThat(found).hasSizeGreaterThan(200).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(finder.state().times().length).isLessThan(50);
  }

  private static List<Coincidence> find(Trigger... peaks) {
    CoincidenceFinder finder = finder(SETTINGS);
    Arrays.stream(peaks).forEach(finder::add);
    return finder.advance(at(100));
  }

  private static CoincidenceFinder finder(SearchSettings settings) {
    TimeSlides slides = new TimeSlides(settings);
    return new CoincidenceFinder(slides, new GaussianStatistic(slides.network(), 1));
  }

  private static Trigger peak(String detector, double time, int template, double snr) {
    return new Trigger(
        detector, at(time), new Template(template, Binary.withoutSpin(5, 5), 0), snr, 0);
  }

  private static GpsTime at(double seconds) {
    return GpsTime.of(Whitened.START, 0).plus(seconds);
  }
}
