package org.periastron.formats.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

@Timeout(60)
class FrameFileTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void framesOfEitherByteOrderAreRead(boolean big) {
    byte[] file =
        new Frames(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, true)
            .frame(100, 1)
            .channel("H1:A", 2, 1.5, -2)
            .channel("H1:B", 1, 7)
            .frame(101, 1)
            .channel("H1:A", 2, 3, 4)
            .bytes();

    List<Series> series = FrameFile.read("file", file).series();

    assertThat(series)
        .extracting(
            Series::channel, one -> one.start().seconds(), Series::rate, FrameFileTest::values)
        .containsExactly(
            tuple("H1:A", 100L, 2.0, List.of(1.5, -2.0)),
            tuple("H1:B", 100L, 1.0, List.of(7.0)),
            tuple("H1:A", 101L, 2.0, List.of(3.0, 4.0)));
  }

  @Test
  void bigEndianDifferencesAndSuppressedZerosAreUnpacked() throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(deflated)) {
      out.write(new byte[] {0, 5, -1, -7, 0, 1});
    }
    // Blocks of 2. The first has width 3 and holds 3 + 3 and -2 + 3; the second is all zeros.
    int bits = 2 | 6 << 4 | 1 << 7;
    byte[] suppressed = {0, 2, (byte) (bits >> 8), (byte) bits};
    byte[] file =
        new Frames(ByteOrder.BIG_ENDIAN, true)
            .frame(100, 1)
            .channel("H1:A", 3, 3, 1, 3, deflated.toByteArray())
            .channel("H1:B", 4, 5, 1, 4, suppressed)
            .bytes();

    List<Series> series = FrameFile.read("file", file).series();

    assertThat(series)
        .map(FrameFileTest::values)
        .containsExactly(List.of(5.0, -2.0, -1.0), List.of(3.0, 1.0, 1.0, 1.0));
    assertThat(series.get(0).samples().read(1, 1)).as("going back").containsExactly(-2);
  }

  /** frameCPP wrote it, by the program beside it. */
  @Test
  void versionNineIsReadAsFrameCppCompressesAndMasksIt() {
    Recording recording =
        FrameFile.read(
            SharedData.checkout().resolve("formats/src/test/resources/frames-9/version-9.gwf"));

    assertThat(recording.format()).contains("version 9");
    assertThat(recording.series())
        .map(Series::storage)
        .contains("int32", "int32, zero suppression", "int32, zlib", "int32, differences and zlib");
    assertThat(recording.series())
        .hasSize(16)
        .allSatisfy(
            series -> {
              boolean masked = series.channel().contains("masked");
              assertThat(series.start()).isEqualTo(GpsTime.of(1_400_000_000, 0));
              assertThat(series.rate()).isEqualTo(512);
              assertThat(Arrays.stream(series.samples().read(3, 509)).boxed())
                  .as(series.channel())
                  .containsExactlyElementsOf(
                      IntStream.range(3, 512)
                          .map(n -> n / 8)
                          .mapToObj(
                              block ->
                                  masked && (block == 2 || block == 63) ? Double.NaN : block - 9.0)
                          .toList());
            });
  }

  @ParameterizedTest
  @CsvSource({"0x8008, 5, -7", "0x8010, 5, -2", "0x0008, 1280, -1537"})
  void versionNinesZstdIsUnpacked(int code, double first, double second) {
    byte[] packed = Zstd.compress(new byte[] {5, 0, -7, -1});
    Compression compression = Compression.of(code, 9, SampleType.INT16);

    assertThat(
            new VectorSamples(
                    FrameBytes.of("file", packed), 0, packed.length, SampleType.INT16, compression)
                .read(0, 2))
        .containsExactly(first, second);
  }

  @Test
  @NeedsSharedData
  void aRealBigEndianFileOfVersionSixHoldsItsRamp() {
    Recording recording = FrameFile.read(SharedData.file("data/frames/F-TEST-600000000-60.gwf"));

    assertThat(recording.format()).contains("version 6", "big-endian");
    assertThat(recording.series())
        .extracting(series -> series.start().seconds() - 600_000_000)
        .containsExactly(0L, 10L, 20L, 30L, 40L, 50L);
    assertThat(values(recording.series().get(0))).hasSize(163_840).startsWith(0.0, 1.0, 2.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"F-TEST-600000000-60", "H-H1_llhoft-1214714160-4", "HLV-HW100916-968654552-1"})
  @NeedsSharedData
  void oneWrongBitInARealFilesSamplesFailsItsChecksum(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(SharedData.file("data/frames/" + name + ".gwf"));
    bytes[bytes.length / 4] ^= 1;

    assertThatThrownBy(() -> FrameFile.read(name, bytes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, "checksum");
  }

  @Test
  void noByteOfAFileWithChecksumsCanChangeUnnoticed() {
    byte[] whole = new Frames().frame(100, 1).channel("H1:A", 2, 1.5, -2).bytes();
    for (int i = 0; i < whole.length; i++) {
      byte[] bytes = whole.clone();
      bytes[i] ^= 1 << i % 8;
      assertThatThrownBy(() -> FrameFile.read("file", bytes), "byte %d", i)
          .isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void aFileWithoutChecksumsIsReadOrRefusedHoweverItIsDamaged() {
    Random random = new Random(2);
    Frames frames =
        new Frames(ByteOrder.LITTLE_ENDIAN, false).frame(100, 1).channel("H1:A", 2, 1.5, -2);
    for (int[] codes : new int[][] {{5, 1}, {8, 3}, {10, 2}}) {
      byte[] data = new byte[128];
      random.nextBytes(data);
      frames.channel("H1:B" + codes[0], 8, codes[0], codes[1], 8, data);
    }

    Damage.assertHandled(
        frames.bytes(),
        6000,
        BadInputException.class,
        bytes ->
            FrameFile.read("file", bytes)
                .series()
                .forEach(
                    series -> series.samples().read(0, (int) Math.min(1000, series.length()))));
  }

  @Test
  void whatCannotBeReadIsNamed() {
    byte[] whole =
        new Frames()
            .frame(100, 1)
            .channel("H1:A", 2, 77, 2, 2, new byte[16])
            .channel("H1:B", 2, 0, 2, 3, new byte[16])
            .bytes();
    byte[] later = whole.clone();
    later[5] = 10;

    assertThatThrownBy(() -> FrameFile.read("file", later))
        .hasMessageContaining("version 10; only versions 6, 8 and 9");
    assertThatThrownBy(() -> FrameFile.read("file", Arrays.copyOf(whole, whole.length - 46)))
        .hasMessageContaining("cut off");
    assertThatThrownBy(() -> FrameFile.read("file", Arrays.copyOf(whole, whole.length + 1)))
        .hasMessageContaining("after its end");
    assertThatThrownBy(() -> values(FrameFile.read("file", whole).series().get(0)))
        .hasMessageContaining("compression 77");
    assertThatThrownBy(() -> values(FrameFile.read("file", whole).series().get(1)))
        .hasMessageContaining("cannot be unpacked");
  }

  private static List<Double> values(Series series) {
    return Arrays.stream(series.samples().read(0, (int) series.length())).boxed().toList();
  }
}
