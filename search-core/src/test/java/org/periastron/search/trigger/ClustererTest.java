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
}
