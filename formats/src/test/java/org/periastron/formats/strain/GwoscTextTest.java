package org.periastron.formats.strain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;

@Timeout(60)
class GwoscTextTest {
  private static final String HEADER =
      "# Gravitational wave strain for GW000000_R1 for L1 (see a site)\n# This file has 2048 samples per second\n# starting GPS 1000 duration 1\n";
  private static final String BODY = "-1.5e-21\nnan\n" + "2.25e-21\n".repeat(2045) + "7.0e-22\n";
  private static final String CLEAN = HEADER + BODY;

  @TempDir Path folder;

  static Stream<byte[]> asPeopleSaveIt() throws IOException {
    return Stream.concat(
        Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.toUpperCase(Locale.ROOT),
                CLEAN.replace(" ", "  "),
                CLEAN.strip(),
                HEADER + BODY.replace('.', ','),
                CLEAN.replace("\n", ";;\n"),
                CLEAN.replaceAll("(?m)^.+$", "\"$0\""),
                "Run 7\n\n" + CLEAN.replace("\n", "\n\n"),
                HEADER.replace("# ", "") + "strain\n" + BODY.replace("nan", "NaN # lost"))
            .map(text -> text.getBytes(StandardCharsets.UTF_8)),
        Stream.of(
            CLEAN.getBytes(StandardCharsets.UTF_16),
            CLEAN.getBytes(StandardCharsets.UTF_16LE),
            gzipped(CLEAN)));
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void everyUsualFormGivesTheSameStrain(byte[] bytes) throws IOException {
    DetectorStrain strain = read(bytes);

    assertThat(strain.detector()).isEqualTo("L1");
    assertThat(strain.stretches()).containsExactly(new DetectorStrain.Stretch(1000, 1001, 2048));
    assertThat(TwinsTest.samples(strain))
        .startsWith(-1.5e-21, Double.NaN, 2.25e-21)
        .endsWith(7e-22);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nan | # gone | it has 2047 samples, and its header promises 2048",
        "7.0e-22 | 7.0e-22;1 | line 2051: '7.0e-22;1' is not one number",
        "7.0e-22 | 7.0e-2 | seems cut off",
        "nan | #N/A | line 5: '#N/A' is not one number",
        "2048 samples | 1024 samples | more than the 1024 samples",
        "GPS 1000 | GPS 1,000 | starting GPS",
        "duration 1 | duration 999999 | the number of samples is",
        "for L1 | here | which detector"
      })
  void whatIsAmbiguousOrWrongIsNamed(String right, String wrong, String cause) {
    assertThatThrownBy(() -> read(CLEAN.replace(right, wrong).getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aSmallFileThatUnpacksToAHugeOneIsRefused() {
    assertThatThrownBy(() -> read(gzipped(CLEAN + "\n".repeat(3 << 20))))
        .hasMessageContaining("at most 1 MB");
    assertThatThrownBy(() -> read(gzipped(CLEAN + "1".repeat(1 << 20))))
        .hasMessageContaining("at most 65536 characters");
  }

  @Test
  void damageIsRefusedClearly() throws IOException {
    for (byte[] whole : List.of(CLEAN.getBytes(StandardCharsets.UTF_8), gzipped(CLEAN))) {
      Damage.assertHandled(
          whole, 300, BadInputException.class, bytes -> TwinsTest.samples(read(bytes)));
    }
  }

  private DetectorStrain read(byte[] bytes) throws IOException {
    return Strains.of(List.of(Files.write(folder.resolve("strain"), bytes)), List.of("DATA"))
        .get(0);
  }

  private static byte[] gzipped(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }
}
