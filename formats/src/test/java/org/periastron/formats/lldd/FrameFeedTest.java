package org.periastron.formats.lldd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.StreamCorruptedException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.periastron.formats.Damage;
import org.periastron.formats.frame.Frames;
import org.periastron.formats.message.StrainMessages;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.search.RawStrain;
import org.periastron.search.Whitened;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.intake.Holes;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;

@Timeout(60)
class FrameFeedTest {
  private static final List<RawSecond> STRAIN = RawStrain.noise(12, 16_384, 1);
  private static final List<byte[]> FILES =
      STRAIN.stream().map(second -> Frames.of("H1", second)).toList();
  private static final ConditioningSettings SETTINGS = new ConditioningSettings(15, 8, 16, 25);

  private final List<StrainSegment> whitened = new ArrayList<>();
  private final List<String> reasons = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int late;
  private final Holes holes = new Holes(List.of());
  private FrameFeed feed = feed(null);

  @Test
  void aChunkHasTheObservatoriesHeader() {
    byte[] message = Chunk.split(7, 1_400_000_000, new byte[100_003]).get(1).encode();

    assertThat(new String(message, StandardCharsets.US_ASCII))
        .hasSize(155 + 3)
        .isEqualTo(
            "PART,part_id=000000000007,part_num=000000000001,part_tot=000000000002,evt_id=001400000000,evt_len=000000100003,part_off=000000100000,part_len=000000000003\0\0\0\0");
  }

  @Test
  void repeatedAndShuffledChunksGiveWhatTheFilesDo() {
    for (int s = 0; s < FILES.size(); s++) {
      // The producer starts again, and its count with it.
      List<byte[]> chunks = chunks(s % 5, s);
      List.of(
              chunks.get(1),
              chunks.get(1),
              chunks(Math.max(0, s - 1) % 5, Math.max(0, s - 1)).get(0),
              chunks.get(0),
              chunks.get(0))
          .forEach(feed::accept);
      feed = feed(feed.state());
    }
    feed.accept(FILES.get(3));

    assertSameAsConditioning(STRAIN);
    assertThat(reasons).isEmpty();
    assertThat(late).isOne();
  }

  @Test
  void anUnfinishedFileIsAGapAndIsReported() {
    IntStream.range(0, FILES.size())
        .forEach(s -> chunks(s, s).stream().limit(s == 9 ? 1 : 2).forEach(feed::accept));

    assertSameAsConditioning(STRAIN.stream().filter(second -> second != STRAIN.get(9)).toList());
    assertThat(reasons)
        .containsExactly("frame file 9 of GPS 1400000009 was left unfinished, with 1 of 2 chunks");
  }

  @Test
  void aFrameFromTheFutureIsRejectedButAJumpThatLastsIsFollowed() {
    List<RawSecond> jumped =
        STRAIN.stream()
            .map(second -> new RawSecond(second.gpsSecond() + 86_400, second.samples()))
            .toList();
    FILES.subList(0, 5).forEach(feed::accept);
    feed.accept(Frames.of("H1", jumped.get(0)));
    FILES.subList(5, 12).forEach(feed::accept);
    jumped.forEach(second -> feed.accept(Frames.of("H1", second)));

    assertSameAsConditioning(Stream.concat(STRAIN.stream(), jumped.stream()).toList());
    assertThat(reasons).singleElement().asString().contains("1400086400 was far ahead");
  }

  @Test
  void aClockThatComesBackIsFollowedButARepeatIsNot() {
    LongStream.of(0, 86_400, 0, 24)
        .forEach(
            shift ->
                STRAIN.forEach(
                    second ->
                        feed.accept(
                            Frames.of(
                                "H1",
                                new RawSecond(second.gpsSecond() + shift, second.samples())))));
    feed.accept(Chunk.endMarker());

    assertThat(whitened)
        .filteredOn(segment -> segment.kind() == StrainSegment.Kind.DATA)
        .map(segment -> segment.start() / SAMPLE_RATE - Whitened.START)
        .containsSubsequence(5L, 86_405L, 29L, 34L)
        .doesNotHaveDuplicates();
    assertThat(late).isEqualTo(STRAIN.size());
  }

  @Test
  void aStateVectorThatGoesUnusedIsNamedOnce() {
    for (RawSecond second : STRAIN.subList(0, 2)) {
      feed.accept(
          new Frames()
              .frame(second.gpsSecond(), 1)
              .channel("H1:STRAIN", second.samples().length, second.samples())
              .channel("H1:GDS-CALIB_STATE_VECTOR", 1, 511)
              .channel("H1:OWN_STATE_VECTOR", 1, 0)
              .bytes());
    }

    assertThat(notes).singleElement().asString().contains("not used: H1:OWN_STATE_VECTOR.");
  }

  @Test
  void whatIsNotAFrameOfTheDetectorIsRejectedWithItsReason() {
    byte[] damaged = FILES.get(0).clone();
    damaged[9999]++;
    Stream.of(
            new byte[0],
            damaged,
            Frames.of("L1", STRAIN.get(0)),
            new Frames().frame(100, 0.5).channel("H1:STRAIN", 2048, new double[1024]).bytes(),
            new Frames()
                .frame(100, 1)
                .channel("H1:STRAIN", 2048, 10, 2, 1L << 30, new byte[8])
                .bytes(),
            new Chunk(1, 0, 1, 100, 9, 0, new byte[8]).encode(),
            new Chunk(2, 0, 2, 100, 1 << 30, 0, new byte[8]).encode())
        .forEach(feed::accept);

    assertThat(reasons)
        .zipSatisfy(
            List.of(
                "header of an LLDD chunk",
                "checksum",
                "holds no strain",
                "whole GPS seconds",
                "length of the frame",
                "do not fit together",
                "evt_len"),
            (reason, cause) -> assertThat(reason).contains(cause));
    assertThat(whitened).isEmpty();
  }

  @Test
  void noDamageToAMessageIsThrown() {
    byte[] file =
        new Frames(ByteOrder.BIG_ENDIAN, false)
            .frame(100, 1)
            .channel("H1:GDS-CALIB_STATE_VECTOR", 2, 511, 0)
            .channel("H1:STRAIN", 2048, 5, 1, 2048, new byte[] {127, 0, 0, 0})
            .bytes();
    Damage.assertHandled(
        Chunk.split(0, 100, file).get(0).encode(),
        3000,
        StreamCorruptedException.class,
        bytes -> {
          reasons.clear();
          feed(null).accept(bytes);
          if (!reasons.isEmpty()) {
            throw new StreamCorruptedException(reasons.get(0));
          }
        });
  }

  private void assertSameAsConditioning(List<RawSecond> strain) {
    feed.accept(Chunk.endMarker());
    List<StrainSegment> expected = new ArrayList<>();
    Conditioner conditioner = new Conditioner("H1", SETTINGS, expected::add);
    strain.forEach(conditioner::accept);
    conditioner.finish();
    assertThat(whitened)
        .anyMatch(segment -> segment.samples().length > 0)
        .map(StrainMessages::encode)
        .containsExactlyElementsOf(expected.stream().map(StrainMessages::encode).toList());
  }

  private static List<byte[]> chunks(int id, int second) {
    return Chunk.split(id, STRAIN.get(second).gpsSecond(), FILES.get(second)).stream()
        .map(Chunk::encode)
        .toList();
  }

  private FrameFeed feed(FrameFeed.State saved) {
    return new FrameFeed(
        "H1",
        new StrainSelection(List.of(), List.of(), Map.of(), Map.of()),
        SETTINGS,
        new FrameFeed.Listener() {
          @Override
          public void whitened(StrainSegment segment) {
            whitened.add(segment);
          }

          @Override
          public void rejected(String why) {
            reasons.add(why);
          }

          @Override
          public void late() {
            late++;
          }

          @Override
          public void note(String what) {
            notes.add(what);
          }
        },
        holes,
        saved);
  }
}
