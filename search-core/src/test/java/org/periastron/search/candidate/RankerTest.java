package org.periastron.search.candidate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.Whitened;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The ranking alone under the Gaussian statistic, on coincidences that are made up. */
class RankerTest {
  private static final Template TEMPLATE = new Template(0, Binary.withoutSpin(30, 30), 0);
  private static final float[] SILENCE = new float[SAMPLE_RATE];
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults().withTimeSlides(20).withStatistic(Statistic.GAUSSIAN);

  private final Ranker ranker =
      new Ranker(
          new BankPlan(List.of(TEMPLATE), SETTINGS).search(),
          null,
          null,
          new WarningHistory(SETTINGS));
  private final List<Candidate> emitted = new ArrayList<>();
  private final List<BackgroundCurve> curves = new ArrayList<>();
  private final Rankers.Outputs outputs =
      new Rankers.Outputs(
          revision -> {
            if (revision.task() != Revision.Task.FORGET) {
              emitted.add(revision.candidate());
            }
          },
          curves::add,
          model -> {});

  @Test
  void theRateIsTheLouderEventsAndOneOverTheBackgroundsTime() {
    add(0, 500, 20);
    add(0, 500.4, 19);
    add(3, 100, 21);
    // In the same cluster as the one before; in another slide; quieter; made with the candidate's
    // peaks.
    add(3, 100.3, 22);
    add(4, 100.3, 22);
    add(5, 200, 19);
    add(6, 500.1, 30);
    add(7, 900, 25);

    run(1000);

    assertThat(emitted).extracting(Candidate::revision).containsExactly(0, 1);
    assertThat(emitted).extracting(Candidate::id).containsOnly("H1L1-0-" + at(500).sample());
    assertThat(emitted.get(0).farHertz()).isCloseTo(3.0 / (20 * 500), withinPercentage(1.5));
    assertThat(emitted.get(1).farHertz()).isCloseTo(4.0 / (20 * 1000), withinPercentage(1));
    assertThat(emitted).noneMatch(Candidate::farIsUpperLimit);
    assertThat(curves.get(curves.size() - 1))
        .matches(curve -> curve.ended() && curve.candidateMessages() == 2);
  }

  @Test
  void withFewSlidesASignalIsStillRemovedFromTheBackground() {
    add(0, 50, 900);
    add(5, 50.5, 450);
    add(0, 150, 30);
    add(3, 100, 12);
    run(200);

    assertThat(emitted).hasSize(4).allMatch(Candidate::farIsUpperLimit);
    assertThat(curves.get(curves.size() - 1).points())
        .singleElement()
        .matches(point -> point.statistic() < 13);
  }

  @Test
  void theRateIsNullUntilThereIsBackground() {
    add(0, 0.6, 20);

    run(100);

    assertThat(emitted)
        .extracting(candidate -> candidate.farHertz() == null)
        .containsExactly(true, false);
    assertThat(emitted).extracting(Candidate::farIsUpperLimit).containsExactly(false, true);
  }

  @Test
  void theStateIsBoundedAndWhatItDropsHasBeenEmitted() {
    Random random = new Random(1);
    for (int second = 1; second < 3000; second++) {
      add(0, second, random.nextDouble(10, 15));
      add(1, second, random.nextDouble(15, 16));
    }

    run(3000);

    assertThat(ranker.state().candidates()).hasSizeBetween(2000, 2210);
    assertThat(ranker.state().noise().background().recent()).hasSizeLessThan(10);
    assertThat(ranker.state().noise().background().events()).hasSizeLessThan(300);

    assertThat(emitted.stream().map(Candidate::id).distinct()).hasSize(2999);
  }

  @Test
  void theSidePeaksOfAVeryLoudSignalEndUpBelowAllTheBackground() {
    IntStream.range(1, 50).forEach(i -> add(3, i, 12));
    add(0, 60, 20);
    add(0, 99, 20);
    add(0, 99.8, 900, 60);
    add(0, 101.4, 20);
    add(0, 130, 20);

    run(200);

    Map<Long, Boolean> limits = new TreeMap<>();
    emitted.forEach(
        candidate ->
            limits.put(
                Math.round(Whitened.secondsFromStart(candidate.time())),
                candidate.farIsUpperLimit()));
    assertThat(limits)
        .isEqualTo(Map.of(60L, true, 99L, false, 100L, true, 101L, false, 130L, true));
  }

  private void add(int slide, double time, double statistic) {
    add(slide, time, statistic, 6);
  }

  private void add(int slide, double time, double statistic, double snr) {
    List<Trigger> triggers =
        Stream.of("H1", "L1").map(name -> new Trigger(name, at(time), TEMPLATE, snr, 0)).toList();
    ranker.add(
        new Found(
            Cut.NONE,
            List.of(
                new Coincidence(
                    slide,
                    at(time),
                    0,
                    statistic,
                    List.of(at(time), at(time - 0.1 * slide)),
                    slide == 0 ? triggers : List.of(),
                    List.of())),
            List.of(),
            List.of()));
  }

  private void run(int seconds) {
    for (long second = Whitened.START; second < Whitened.START + seconds; second++) {
      for (String name : List.of("H1", "L1")) {
        ranker.add(
            StrainSegment.data(name, second * SAMPLE_RATE, SILENCE, List.of(), List.of(), null));
      }
      ranker.advance(new NetworkWatermark(second + 1, false), outputs);
    }
    ranker.advance(new NetworkWatermark(Whitened.START + seconds + 1, true), outputs);
  }

  private static GpsTime at(double seconds) {
    return GpsTime.of(Whitened.START, 0).plus(seconds);
  }
}
