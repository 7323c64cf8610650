package org.periastron.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.Segments;

class SegmentFileTest {
  private static final String XML =
      """
      <?xml version='1.0' encoding='utf-8'?>
      <LIGO_LW>
      <Table Name="segment_definer:table">
      <Column Name="segment_def_id" Type="int_8s"/><Column Name="ifos" Type="lstring"/><Column Name="name" Type="lstring"/>
      <Stream Name="segment_definer:table" Delimiter="," Type="Local">0,"H1","DATA",1,"L1","DATA",2,"L1","CAT2"</Stream>
      </Table>
      <Table Name="segment:table">
      <Column Name="segment_definer:segment_def_id" Type="int_8s"/><Column Name="start_time" Type="int_4s"/>
      <Column Name="start_time_ns" Type="int_4s"/><Column Name="end_time" Type="int_4s"/>
      <Stream Name="segment:table" Delimiter="," Type="Local">0,100,500000000,200,1,300,0,400,2,350,0,500</Stream>
      </Table>
      </LIGO_LW>
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1200000300 1200000400\n1200000100 1200000200\n1200000150 1200000160",
        "1200000100 1200000200 100\n1200000300 1200000400 100",
        "# seg\tstart\tstop\tduration\n0\t1200000100\t1200000200\t100\n1\t1200000300\t1200000400\t100",
        "1 1200000100 1200000200\n2 1200000300 1200000400",
        "start,end\r\n1200000100.0,1200000200.0\r\n1.2000003e9,1200000400",
        "{\"id\": \"H1_DATA\", \"segments\": [[1200000100, 1200000200], [1200000300, 1200000400]]}"
      })
  void everyFormGivesTheSameSegments(String text) throws IOException {
    assertThat(read(text).only("H1").stream())
        .containsExactly(
            Interval.ofSeconds(1_200_000_100, 1_200_000_200),
            Interval.ofSeconds(1_200_000_300, 1_200_000_400));
  }

  @Test
  void xmlSaysWhoseSegmentsTheyAre() throws IOException {
    SegmentFile file = read(XML);

    assertThat(file.only("H1").stream())
        .containsExactly(new Interval(GpsTime.of(100, 500_000_000), GpsTime.of(200, 0)));
    assertThat(file.union("L1").stream()).containsExactly(Interval.ofSeconds(300, 500));
    assertThat(file.bearsOn("V1")).isFalse();
    assertThatThrownBy(() -> file.only("L1")).hasMessageContaining("the flags [CAT2, DATA]");
  }

  @Test
  void aListMayBeEmpty() throws IOException {
    assertThat(read("").union("H1")).isEqualTo(Segments.NONE);
    assertThat(read("# seg start stop duration\n").union("H1")).isEqualTo(Segments.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "1200000100 100, before its start",
    "1200000100 1200000200 50, true duration",
    "H1 1200000100 1200000200, no line is a start",
    "1200000100, not a row"
  })
  void whatMightBeMisreadIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void overAMillionSegmentsAreRefused() {
    assertThatThrownBy(() -> read("{\"segments\": [" + "[1,2],".repeat(1_000_000) + "[1,2]]}"))
        .hasMessageContaining("the number of segments");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {XML, "0 100 200 100\n1 300.5 400 99.5\n", "{\"segments\": [[1, 2], [3, 4.5]]}"})
  void damageGivesSegmentsOrAReason(String text) {
    Damage.assertHandled(
        text.getBytes(StandardCharsets.UTF_8),
        400,
        BadInputException.class,
        bytes -> new SegmentFile(Uncheck.get(() -> Files.write(folder.resolve("damaged"), bytes))));
  }

  private SegmentFile read(String text) throws IOException {
    return new SegmentFile(Files.writeString(folder.resolve("segments"), text));
  }
}
