package org.periastron.search.trigger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class ClustererTest {
  private static final GpsTime START = GpsTime.of(1_000_000_000, 0);

  @Test
  void onlyTheLoudestWithinTheWindowSurvives() {
    Clusterer<Trigger> clusterer = Clusterer.ofTriggers();
    List.of(peak(1, 5), peak(1.2, 6), peak(1.4, 7), peak(1.7, 5), peak(3, 4.6))
        .forEach(clusterer::add);

    assertThat(clusterer.release(START, START.plus(10), 0.25))
        .containsExactly(peak(1.4, 7), peak(1.7, 5), peak(3, 4.6));
  }

  @Test
  void releasingSecondBySecondFromSlicesGivesTheSameAsAllAtOnce() {
    Random random = new Random(1);
    List<Trigger> peaks =
        Stream.generate(() -> peak(random.nextDouble(60), random.nextDouble(4.5, 6)))
            .limit(3000)
            .toList();
    Clusterer<Trigger> atOnce = Clusterer.ofTriggers();
    peaks.forEach(atOnce::add);

    Clusterer<Trigger> streaming = Clusterer.ofTriggers();
    List<Trigger> released = new ArrayList<>();
    GpsTime done = START;
    for (int second = 0; second < 62; second++) {
      List<Clusterer<Trigger>> slices =
          List.of(Clusterer.ofTriggers(), Clusterer.ofTriggers(), Clusterer.ofTriggers());
      GpsTime searched = START.plus(second + 0.249);
      peaks.stream()
          .filter(peak -> Math.floor(peak.time().secondsSince(searched)) == -1)
          .forEach(peak -> slices.get(random.nextInt(3)).add(peak));
      slices.forEach(slice -> slice.peaks().forEach(streaming::add));
      GpsTime until = Clusterer.finalBefore(searched, 0.25);
      released.addAll(streaming.release(done, until, 0.25));
      done = until;
      assertThat(streaming.peaks()).hasSizeLessThan(40);
    }

    assertThat(released)
        .hasSizeGreaterThan(60)
        .isEqualTo(atOnce.release(START, START.plus(62), 0.25));
  }

  private static Trigger peak(double seconds, double snr) {
    return new Trigger(
        "H1", START.plus(seconds), new Template(0, Binary.withoutSpin(5, 5), 0), snr, 0);
  }

  @Test
  void everyLeaderEndsAsADifferentCluster() {
    Random random = new Random(7);
    Template template = new Template(0, Binary.withoutSpin(9, 9), 0);
    for (double window : new double[] {0.2, 0.5, 3}) {
      Clusterer<Trigger> clusterer = Clusterer.ofTriggers();
      random
          .doubles((int) (300 / window), 10, 290)
          .forEach(
              time ->
                  clusterer.add(
                      new Trigger(
                          "H1",
                          GpsTime.of(0, 0).plus(time),
                          template,
                          random.nextDouble(5, 9),
                          0)));
      List<GpsTime> open = List.of();
      int replaced = 0;
      for (int second = 5; second < 300; second++) {
        GpsTime known = GpsTime.of(second, 0);
        GpsTime complete = known.plus(-window - 0.05);
        List<GpsTime> now =
            open.stream().map(time -> clusterer.successor(time, known, window)).toList();
        replaced += now.equals(open) ? 0 : 1;
        Stream<Trigger> released = clusterer.release(complete.plus(-1), complete, window).stream();
        open = clusterer.leaders(complete, known, window).stream().map(Trigger::time).toList();

        assertThat(Stream.concat(released.map(Trigger::time), open.stream())).containsAll(now);
        assertThat(now).doesNotHaveDuplicates();
      }
      assertThat(replaced).isGreaterThan(10);
    }
  }
}
