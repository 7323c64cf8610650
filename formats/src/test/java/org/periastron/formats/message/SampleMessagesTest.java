package org.periastron.formats.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * Messages of schema version 1, which every later release must read. The samples are never changed.
 */
class SampleMessagesTest {
  @Test
  void strainIsRead() throws IOException {
    StrainSegment segment = StrainMessages.decode(sample("strain.avro"));

    assertThat(segment).hasToString("L1 DATA from 1400000000.500000000 to 1400000000.501953125");
    assertThat(segment.samples()).containsExactly(0.5f, 0, 0, -2);
    assertThat(segment.invalid()).containsExactly(new Span(1, 2));
    assertThat(segment.gated()).containsExactly(new Span(2, 3));
    assertThat(segment.spectrum().orElseThrow().amplitude(512))
        .isCloseTo(4e-24, withinPercentage(1e-4));
  }

  @Test
  void resultsAreRead() throws IOException {
    Trigger trigger = ResultMessages.trigger(text("trigger.json"));
    Candidate candidate = CandidateMessages.candidate(text("candidate.json"));

    assertThat(trigger)
        .isEqualTo(
            new Trigger(
                "H1",
                GpsTime.of(1_400_000_000, 250_000_000),
                new Template(7, new Binary(9, 7, 0.1, 0), 0.2),
                12,
                1.5,
                11,
                2.5,
                0.9,
                43,
                900,
                0));
    assertThat(ResultMessages.progress(text("progress.json")))
        .isEqualTo(new Progress("H1", GpsTime.of(1_400_000_001, 0), 3, false));
    assertThat(candidate.triggers()).hasSize(2).contains(trigger);
    assertThat(candidate.farHertz()).isEqualTo(1e-7);
    assertThat(candidate.followUp().detectors().get(0).strain()).containsExactly(1, -2);
    assertThat(CandidateMessages.background(text("background.json")).points())
        .containsExactly(new BackgroundCurve.Point(15.5, 1));
  }

  @ParameterizedTest
  @EnumSource(names = {"STRAIN", "TRIGGER", "PROGRESS", "CANDIDATE", "BACKGROUND"})
  void everyVersionUpToThePresentHasASampleThatIsRead(MessageKind kind) throws IOException {
    for (int version = 1; version <= kind.version(); version++) {
      String name =
          kind.name().toLowerCase(Locale.ROOT) + (kind == MessageKind.STRAIN ? ".avro" : ".json");
      byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/messages-" + version, name));
      String text = new String(bytes, StandardCharsets.UTF_8);
      GpsTime time =
          switch (kind) {
            case STRAIN -> GpsTime.ofSample(StrainMessages.decode(bytes).start());
            case TRIGGER -> ResultMessages.trigger(text).time();
            case PROGRESS -> ResultMessages.progress(text).searchedUntil();
            case CANDIDATE -> CandidateMessages.candidate(text).time();
            default -> CandidateMessages.background(text).rankedUntil();
          };
      assertThat(time.seconds()).isBetween(1_400_000_000L, 1_400_000_100L);
    }
  }

  private static String text(String name) throws IOException {
    return new String(sample(name), StandardCharsets.UTF_8);
  }

  private static byte[] sample(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(
            SampleMessagesTest.class.getResourceAsStream("/messages-1/" + name))) {
      return in.readAllBytes();
    }
  }
}
