package org.periastron.formats.strain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.frame.Frames;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;

/** Masks of hardware injections, and iDQ, in frames of 4 s. */
class FlagsTest {
  private static final long O3 = 1_250_000_000;
  private static final long S6 = 950_000_000;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @Test
  void aTransientInjectionIsAGapAndAContinuousWaveIsNot() throws IOException {
    assertThat(
            seconds(O3, frame(O3).channel("H1:GWOSC-4KHZ_R1_INJMASK", 1, 31, 30, 23, 29), Map.of()))
        .map(FlagsTest::isGap)
        .containsExactly(false, true, false, true);
    assertThat(notes)
        .containsExactly(
            "H1 has hardware injections in 2 s, between GPS 1250000001 and 1250000004. That time is a gap");
  }

  @Test
  void beforeO1ASetBitMarksAnInjection() throws IOException {
    assertThat(seconds(S6, frame(S6).channel("H1:LOSC-INJMASK", 1, 0, 3, 9, 5), Map.of()))
        .map(FlagsTest::isGap)
        .containsExactly(false, true, false, true);
  }

  @Test
  void aUserWhoWantsTheInjectionsCanSaySo() throws IOException {
    assertThat(
            seconds(
                O3,
                frame(O3).channel("H1:LOSC-INJMASK", 1, 31, 30, 23, 29),
                Map.of("H1:LOSC-INJMASK", 0L)))
        .noneMatch(FlagsTest::isGap);
  }

  @Test
  void idqFlagsASecondOnlyWhereItIsSureAndWorking() throws IOException {
    Frames frame =
        frame(O3)
            .channel("H1:IDQ-FAP_OVL_10_2048", 2, 1, 0.002, 1, 0.001, 0, 0, 1, 1)
            .channel("H1:IDQ-OK_OVL_10_2048", 1, 1, 1, 0, 1);

    assertThat(seconds(O3, frame, Map.of()))
        .noneMatch(FlagsTest::isGap)
        .map(RawSecond::flagged)
        .containsExactly(false, true, false, false);
  }

  @Test
  void aFlagSurvivesItsMessageAndIsNoGate() {
    StrainSegment flagged =
        StrainSegment.data("H1", 0, new float[8], List.of(), List.of(), null).flaggedIf(true);

    StrainSegment read = StrainMessages.decode(StrainMessages.encode(flagged));

    assertThat(read.isFlagged()).isTrue();
    assertThat(read.gated()).isEmpty();
  }

  private static boolean isGap(RawSecond second) {
    return Double.isNaN(second.samples()[0]);
  }

  private static Frames frame(long start) {
    return new Frames().frame(start, 4).channel("H1:STRAIN", 2048, new double[4 * 2048]);
  }

  private List<RawSecond> seconds(long start, Frames frame, Map<String, Long> bits)
      throws IOException {
    Path file = Files.write(folder.resolve("H-TEST.gwf"), frame.bytes());
    StrainSelection selection =
        new StrainSelection(List.of(), List.of("DATA", "NO_CBC_HW_INJ"), bits, Map.of());
    try (DetectorStrain strain =
        new StrainFiles(List.of(file), selection, Interval.ALWAYS, notes::add).detectors().get(0)) {
      return LongStream.range(start, start + 4)
          .mapToObj(second -> strain.second(second).orElseThrow())
          .toList();
    }
  }
}
