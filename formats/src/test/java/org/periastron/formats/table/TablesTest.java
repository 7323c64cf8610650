package org.periastron.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.BadInputException;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;

class TablesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10 1e-22\n1000 1e-24",
        "# Hz, ASD\n0 0\n10,1e-22\n1000, 1e-24\n",
        "frequency;asd\r\n10,0;1,0E-22\r\n1000,0;1,0E-24",
        "10,0\t1,0e-22\n1000\t1e-24",
        "10 1e-44\n1000 1e-48"
      })
  void aNoiseCurveMayBeAmplitudeOrPowerInAnyLayout(String text) throws IOException {
    assertThat(NoiseCurveFile.read(file(text)).amplitude(100))
        .isCloseTo(1e-23, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10 1e-22~20 oops| line 2",
        "#N/A 1e-22~20 1e-23~30 1e-23| line 1",
        "10 1e-22 3~20 1e-23 4| line 1",
        "20 1e-22~10 1e-23| above the one before it",
        "10 -1~20 1| at least 0",
        "1e-23 10~1e-22 20| first column",
        "words| no rows",
        "mass1,mass2~10,8~35,30| too large to be strain"
      })
  void aBadNoiseCurveIsRefused(String text, String message) {
    assertThatThrownBy(() -> NoiseCurveFile.read(file(text.replace('~', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anInjectionKeepsEveryDigitOfItsTimeAndReadsBack() throws IOException {
    List<Injection> read =
        InjectionFile.read(
            file(
                "mass1,mass2,end_time,distance,snr,dec\n5,4,1400000000.123456789,200,,0.5\n5,4,1400000001,,12,0"),
            warning -> {});

    assertThat(read.get(0).endTime()).isEqualTo(GpsTime.of(1_400_000_000, 123_456_789));
    assertThat(read.get(0).sky().declination()).isEqualTo(0.5);
    assertThat(read.get(1).networkSnr()).hasValue(12);
    CsvInjections.write(folder.resolve("out.csv"), read.subList(0, 1));
    assertThat(InjectionFile.read(folder.resolve("out.csv"), warning -> {}))
        .containsExactly(read.get(0));
  }

  @Test
  void anInjectionNeedsOneLoudness() {
    assertThatThrownBy(
            () -> InjectionFile.read(file("mass1,mass2,end_time\n5,4,1400000000"), warning -> {}))
        .hasMessageContaining("line 2: an injection needs either a distance or an snr");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("table.txt"), text);
  }
}
