package org.periastron.search.candidate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.Outlier;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The ranking alone under the likelihood ratio, on coincidences that are made up. */
class LearnedNoiseTest {
  private static final Template TEMPLATE = new Template(0, Binary.withoutSpin(30, 30), 0);
  private static final float[] SILENCE = new float[SAMPLE_RATE];
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults().withStatistic(Statistic.LIKELIHOOD_RATIO).withTimeSlides(200);
  private static final int HL = 0b011;
  private static final int HV = 0b101;

  private final Map<String, Candidate> last = new LinkedHashMap<>();
  private final List<BackgroundCurve> curves = new ArrayList<>();
  private final List<NoiseModel> models = new ArrayList<>();
  private final List<Coincidence> events = new ArrayList<>();
  private final List<Outlier> outliers = new ArrayList<>();
  private final List<Revision.Task> tasks = new ArrayList<>();
  private List<Span> gated = List.of();

  @Test
  void aBadStretchStopsCountingOnceTheBackgroundHasAged() {
    IntStream.range(1, 100).forEach(i -> add(i, 3 * i, 40, HL));
    add(0, 1000, 30, HL);
    add(0, 2400, 30, HL);
    Ranker ranker =
        run(SETTINGS.withBackgroundDays(2000 / 86_400.0), null, 2500, second -> HL, false);
    assertThat(at(1000).farHertz()).isCloseTo(100.0 / (200 * 1100), withinPercentage(5));
    assertThat(at(2400).farIsUpperLimit()).isTrue();
    assertThat(at(2400).farHertz()).isCloseTo(1.0 / (200 * 2000), withinPercentage(5));
    assertThat(ranker.state().noise().background().events()).isEmpty();
    assertThat(ranker.state().noise().background().loudest()).isEmpty();
  }

  @Test
  void aDetectorsBackgroundCountsOnlyWhileItHasData() {
    IntStream.range(1, 51).forEach(i -> add(i, 100 + 5 * i, 40, HV));
    add(0, 400, 30, HL);
    add(0, 900, 30, HL);
    run(
        SETTINGS.withDetectors(List.of("H1", "L1", "V1")),
        null,
        1000,
        second -> second < 500 ? HL | HV : HL,
        true);
    assertThat(at(400).farHertz())
        .isCloseTo(50.0 / (200 * 500) + 1.0 / (200 * 1000), withinPercentage(4));
    assertThat(at(900).farIsUpperLimit()).isTrue();
  }

  @Test
  void aGlitchWithAQuietPartnerHasItsOwnSlidesAgainstIt() {
    addGlitch(300, 9);
    run(SETTINGS, null, 600, second -> HL, true);
    // It ranks in the middle of its hundred slides, so it is what one search in four would give.
    assertThat(at(300).farHertz()).isCloseTo(0.25 / 600, withinPercentage(10));
    assertThat(Objects.requireNonNull(at(300).origin()).terrestrial()).isGreaterThan(0.9);
  }

  @Test
  void theFirstGlitchIsScoredAgainOnceItsKindIsLearned() {
    IntStream.range(1, 11).forEach(i -> addGlitch(100 * i - 10, 12));
    add(0, 1150, 45, HL);
    run(SETTINGS, null, 1200, second -> HL, true);
    assertThat(curves.stream().flatMap(curve -> curve.points().stream()))
        .anyMatch(point -> point.statistic() > 45);
    assertThat(curves.get(curves.size() - 1).points().get(0).statistic()).isLessThan(35);
    assertThat(at(1150).farIsUpperLimit()).isTrue();
  }

  @Test
  void gatedTimeIsNotLive() {
    gated = List.of(new Span(0, SAMPLE_RATE / 2));

    run(SETTINGS, null, 100, second -> HL, true);

    assertThat(curves.get(curves.size() - 1).foregroundSeconds()).isCloseTo(50, within(0.6));
  }

  @Test
  void aSignalIsNotLearnedAsAGlitch() {
    add(0, 200, 60, HL);
    outliers.add(new Outlier(Whitened.START + 200, 0, 0, 4));
    outliers.add(new Outlier(Whitened.START + 300, 1, 0, 4));
    run(SETTINGS, null, 400, second -> HL, true);
    assertThat(models.get(0).glitches().values())
        .extracting(seen -> seen.bins().size())
        .containsExactly(0, 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSearchThatBeginsWithAModelHasItsRatesAtOnceAndAddsToThemUnlessFrozen(boolean frozen) {
    IntStream.range(1, 10).forEach(i -> add(i, 100 * i, 20 + i, HL));
    run(SETTINGS, null, 1000, second -> HL, true);
    NoiseModel model = models.remove(0);
    events.clear();
    add(0, 5, 25.5, HL);
    run(SETTINGS, new NoiseModel.Start(model, frozen), 8, second -> HL, false);
    assertThat(at(5).farHertz()).isCloseTo(5.0 / (200 * 1000), withinPercentage(2));
    add(7, 500, 40, HL);
    run(SETTINGS, new NoiseModel.Start(model, frozen), 1000, second -> HL, true);
    assertThat(at(5).farHertz())
        .isCloseTo(frozen ? 5.0 / (200 * 1000) : 6.0 / (200 * 2000), withinPercentage(2));
    assertThat(models).hasSize(frozen ? 0 : 1);
  }

  @Test
  void aBestFitIsCollectedHalfAMinuteOfDataAfterItsCandidate() {
    add(0, 10, 30, HL);
    add(0, 35, 30, HL);

    run(SETTINGS, null, 40, second -> HL, false);
    assertThat(last.values()).extracting(Candidate::revision).containsExactly(1, 1);
    assertThat(tasks).filteredOn(Revision.Task.LOOK_AND_START_FIT::equals).hasSize(2);
    assertThat(tasks).doesNotContain(Revision.Task.REPEAT_WITH_FIT);
    run(SETTINGS, null, 45, second -> HL, false);
    assertThat(tasks).containsOnlyOnce(Revision.Task.REPEAT_WITH_FIT);
    assertThat(at(10).rankingStatistic()).isCloseTo(30, within(0.01));
  }

  /**
   * The signals have the distribution that p_astro assumes, and the noise that of a likelihood
   * ratio.
   */
  @Test
  @Tag("slow")
  void candidatesAreSignalsAsOftenAsTheirPAstroSays() {
    Random random = new Random(3);
    int seconds = 4000;
    double monthly = 11 + Math.log(0.2 * 30 * 86_400);
    Set<Long> signals = new HashSet<>();
    for (int second = 2; second < seconds; second += 5) {
      for (int slide = -100; slide <= 100; slide++) {
        add(slide, second, 11 + random.nextExponential(), HL);
      }
    }
    run(SETTINGS, null, seconds, second -> HL, true);
    events.removeIf(event -> event.slide() != 0);
    for (int second = 4; second < seconds; second += 5) {
      double squaredSnr = 36 * Math.pow(random.nextDouble(), -2.0 / 3);
      if (monthly + (squaredSnr - 64) / 2 > 11 && second % 2 == 0) {
        add(0, second, monthly + (squaredSnr - 64) / 2, HL);
        signals.add(Whitened.START + second);
      }
    }
    run(
        SETTINGS,
        new NoiseModel.Start(models.get(models.size() - 1), true),
        seconds,
        second -> HL,
        true);
    for (double[] range : new double[][] {{0, 0.2}, {0.2, 0.5}, {0.5, 0.9}, {0.9, 1.1}}) {
      List<Candidate> some =
          last.values().stream()
              .filter(each -> real(each) >= range[0] && real(each) < range[1])
              .toList();
      double expected = some.stream().mapToDouble(LearnedNoiseTest::real).sum();
      assertThat(some).hasSizeGreaterThan(30);
      assertThat(
              (double)
                  some.stream().filter(each -> signals.contains(each.time().seconds())).count())
          .isCloseTo(expected, within(3 * Math.sqrt(expected)));
    }
  }

  private static double real(Candidate candidate) {
    return 1 - Objects.requireNonNull(candidate.origin()).terrestrial();
  }

  /** In H1, with a partner in L1 at zero lag and in a hundred slides. */
  private void addGlitch(int second, double snr) {
    float gaussian = (float) (snr * snr / 2);
    NoiseTerms glitch =
        new NoiseTerms(
            0, 0, gaussian, Float.NEGATIVE_INFINITY, (float) snr - 6, 10, NoiseTerms.Look.UNCLEAR);
    outliers.add(new Outlier(Whitened.START + second, 0, 0, glitch.excess()));
    for (int slide = -50; slide <= 50; slide++) {
      add(slide, second, gaussian + 5 + slide / 20.0, List.of(glitch, ordinary(1)));
    }
  }

  private void add(int slide, double time, double statistic, int detectors) {
    add(
        slide,
        time,
        statistic,
        IntStream.range(0, 3)
            .filter(k -> (detectors >> k & 1) == 1)
            .mapToObj(LearnedNoiseTest::ordinary)
            .toList());
  }

  private void add(int slide, double seconds, double statistic, List<NoiseTerms> noise) {
    GpsTime time = GpsTime.of(Whitened.START, 0).plus(seconds);
    List<Trigger> triggers =
        Stream.of("H1", "L1").map(name -> new Trigger(name, time, TEMPLATE, 6, 0)).toList();
    events.add(
        new Coincidence(
            slide,
            time,
            0,
            statistic,
            List.of(time, time.plus(-0.1 * slide)),
            slide == 0 ? triggers : List.of(),
            noise));
  }

  private static NoiseTerms ordinary(int detector) {
    return new NoiseTerms(detector, 0, 8, Float.NEGATIVE_INFINITY, -2, 10, NoiseTerms.Look.UNCLEAR);
  }

  private Ranker run(
      SearchSettings settings,
      NoiseModel.@Nullable Start start,
      int seconds,
      IntUnaryOperator live,
      boolean ends) {
    Ranker ranker =
        new Ranker(
            new BankPlan(List.of(TEMPLATE), settings).search(),
            start,
            null,
            new WarningHistory(settings));
    Rankers.Outputs outputs =
        new Rankers.Outputs(
            revision -> {
              tasks.add(revision.task());
              last.put(revision.candidate().id(), revision.candidate());
            },
            curves::add,
            models::add);
    Map<Long, List<Coincidence>> bySecond =
        events.stream().collect(Collectors.groupingBy(event -> event.time().seconds()));
    last.clear();
    tasks.clear();
    ranker.add(new Found(Cut.NONE, List.of(), List.of(), outliers));
    for (int s = 0; s < seconds; s++) {
      long second = Whitened.START + s;
      for (String name : DetectorNetwork.names(settings.detectors(), live.applyAsInt(s))) {
        ranker.add(StrainSegment.data(name, second * SAMPLE_RATE, SILENCE, List.of(), gated, null));
      }
      ranker.add(
          new Found(Cut.NONE, bySecond.getOrDefault(second, List.of()), List.of(), List.of()));
      ranker.advance(new NetworkWatermark(second + 1, ends && s + 1 == seconds), outputs);
    }
    return ranker;
  }

  private Candidate at(int second) {
    return last.values().stream()
        .filter(each -> each.time().seconds() == Whitened.START + second)
        .findFirst()
        .orElseThrow();
  }
}
