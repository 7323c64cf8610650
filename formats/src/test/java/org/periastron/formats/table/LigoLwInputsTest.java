package org.periastron.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;

/** Injections and spectra as LIGO_LW. The Python tests read those that LAL itself writes. */
class LigoLwInputsTest {
  private static final String INJECTION_ROW = "10,5,400,2.1,-0.7,1400000041,500000000,0,\n";

  @TempDir Path folder;

  @Test
  void simInspiralHasItsOwnNamesForTheTimeAndTheSky() throws IOException {
    List<String> notes = new ArrayList<>();

    Injection read = InjectionFile.read(write(injections(1)), notes::add).get(0);

    assertThat(read.endTime()).isEqualTo(GpsTime.of(1_400_000_041, 500_000_000));
    assertThat(read.sky()).isEqualTo(new SkyPosition(2.1, -0.7, 0));
    assertThat(notes).isEmpty();
  }

  @Test
  void eachDetectorHasItsOwnSpectrumWhichBeginsAtItsStart() throws IOException {
    Path file = write(spectra(3));

    assertThat(NoiseCurveFile.read(file, "H1").amplitude(120)).isCloseTo(2e-23, within(1e-30));
    assertThat(NoiseCurveFile.read(file, "L1").amplitude(20)).isCloseTo(3e-23, within(1e-30));
    assertThat(NoiseCurveFile.read(file, "L1").amplitude(15)).isInfinite();
    assertThatThrownBy(() -> NoiseCurveFile.read(file, "V1"))
        .hasMessageContaining("only of 'H1, L1'");
  }

  @Test
  void eachIsRefusedPastItsLimit() throws IOException {
    Path many = write(injections(250_001));
    assertThatThrownBy(() -> InjectionFile.read(many, note -> {})).hasMessageContaining("250000");
    Path fine = write(spectra(1_100_000));
    assertThatThrownBy(() -> NoiseCurveFile.read(fine, "H1"))
        .hasMessageContaining("at most 4194304");
  }

  @Test
  void damageIsRefusedOrHarmless() {
    Damage.assertHandled(
        injections(3),
        300,
        BadInputException.class,
        bytes -> InjectionFile.read(write(bytes), note -> {}));
    Damage.assertHandled(
        spectra(30),
        300,
        BadInputException.class,
        bytes -> NoiseCurveFile.read(write(bytes), "H1"));
  }

  private static byte[] injections(int rows) {
    return document(
        Stream.of(
                "mass1",
                "mass2",
                "distance",
                "longitude",
                "latitude",
                "geocent_end_time",
                "geocent_end_time_ns",
                "alpha")
            .map(name -> "<Column Name='" + name + "' Type='real_8'/>")
            .collect(
                Collectors.joining(
                    "",
                    "<Table Name='sim_inspiral:table'>",
                    "<Stream Delimiter=','>"
                        + INJECTION_ROW.repeat(rows).replaceFirst(",\n$", "")
                        + "</Stream></Table>")));
  }

  private static byte[] spectra(int rows) {
    String series =
        """
        <LIGO_LW Name="REAL8FrequencySeries"><Array Name="PSD:array">
        <Dim Name="Frequency" Start="20" Scale="100">%d</Dim><Dim Name="Frequency,Real">2</Dim>
        <Stream Delimiter=" ">%s</Stream></Array><Param Name="instrument:param">%s</Param></LIGO_LW>
        """;
    return document(
        series.formatted(rows, "0 4e-46\n".repeat(rows), "H1")
            + series.formatted(rows, "0 9e-46\n".repeat(rows), "L1"));
  }

  private static byte[] document(String content) {
    return ("<LIGO_LW>" + content + "</LIGO_LW>").getBytes(StandardCharsets.UTF_8);
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("input.xml"), bytes);
  }
}
