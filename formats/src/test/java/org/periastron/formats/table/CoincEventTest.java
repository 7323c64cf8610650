package org.periastron.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.formats.BadInputException;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

class CoincEventTest {
  private static final String COLUMNS = "ifo end_time end_time_ns snr mass1 mass2 mchirp";

  @TempDir Path folder;

  /** The values are those that igwn-ligolw reads from the file's loudest row. */
  @Test
  @NeedsSharedData
  void aRealAlertGivesItsTimeAndItsTemplate() {
    CoincEvent event = CoincEvent.read(SharedData.file("data/coinc/G211117_coinc.xml.gz"));

    assertThat(event.time().secondsSince(GpsTime.of(1135136350, 647_757_924)))
        .isCloseTo(0, within(1e-3));
    assertThat(event.chirpMass()).isCloseTo(9.555, within(0.001));
  }

  @Test
  void theLoudestRowCountsAndARowMayLackItsSnrOrItsMasses() throws IOException {
    CoincEvent event =
        CoincEvent.read(write("\"V1\",1000,5,,,,3,\"L1\",1000,20000000,9.5,,,4.5,\"H1\",,,,,,"));

    assertThat(event).isEqualTo(new CoincEvent(GpsTime.of(1000, 20_000_000), 4.5, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | no row with an end_time
          "H1",1000,0,8,9,7,0,"H1",1200,0,9,9,7,0 | more than one event
          "H1",1000,0,8,0,0,0 | mchirp
          "H1",1000,0,8,heavy,7,0 | mass1 is 'heavy'
          """)
  void aFileWithNoOneEventIsRefusedByName(String rows, String cause) throws IOException {
    Path file = write(rows);

    assertThatThrownBy(() -> CoincEvent.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("coinc.xml", cause);
  }

  private Path write(String rows) throws IOException {
    String columns =
        Arrays.stream(COLUMNS.split(" ", -1))
            .map(name -> "<Column Name=\"" + name + "\" Type=\"real_8\"/>")
            .collect(Collectors.joining());
    return Files.writeString(
        folder.resolve("coinc.xml"),
        "<LIGO_LW><Table Name=\"sngl_inspiral:table\">"
            + columns
            + "<Stream Delimiter=\",\" Type=\"Local\">"
            + rows
            + "</Stream></Table></LIGO_LW>");
  }
}
