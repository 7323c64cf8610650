package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

class MeasureCommandTest {
  private static final String TIME = "1400000040.3";

  @TempDir static Path folder;
  private static Path strain;

  @BeforeAll
  static void simulate() throws IOException {
    strain = folder.resolve("strain");
    Path signal =
        Files.writeString(
            folder.resolve("signal.csv"),
            "mass1,mass2,eccentricity,end_time,snr\n22,18,0.25," + TIME + ",22\n");
    Run.of(
            "simulate",
            "--model",
            "eccentric-imr",
            "--injections",
            signal,
            "--start",
            1_400_000_000,
            "--duration",
            48,
            "--sample-rate",
            2048,
            "--out",
            strain)
        .succeeded();
    Files.delete(strain.resolve("injected.csv"));
  }

  @Test
  void aTimeAndAChirpMassGiveTheSummaryTheSamplesAndThePage() throws IOException {
    Path out = folder.resolve("whole");

    Run run =
        measure(
                out,
                "--time",
                TIME,
                "--chirp-mass",
                16,
                "--mass-ratio",
                "1:4",
                "--spin1z",
                "-0.5:0.5",
                "--spin2z",
                0)
            .succeeded();

    JsonNode json = new ObjectMapper().readTree(out.resolve("measurement.json").toFile());
    assertThat(json.at("/model_eccentricity/median").doubleValue()).isCloseTo(0.25, within(0.04));
    assertThat(json.at("/chirp_mass/median").doubleValue()).isCloseTo(17.3, withinPercentage(4));
    assertThat(json.at("/ln_bayes_eccentric").doubleValue()).isGreaterThan(10);
    assertThat(json.at("/priors/mass_ratio").toString())
        .isEqualTo("{\"lower\":0.25,\"upper\":1.0}");
    List<String> rows = Files.readAllLines(out.resolve("posterior_samples.dat"));
    List<String> names = List.of(rows.get(0).split("\t", -1));
    assertThat(names).contains("luminosity_distance", "theta_jn", "ra", "dec", "geocent_time");
    assertThat(rows.subList(1, rows.size()))
        .hasSize(300)
        .allMatch(row -> row.split("\t", -1)[names.indexOf("spin_2z")].equals("0.0"));
    assertThat(run.out()).contains("the data favour an eccentric orbit", "2024-05-17 16:53:42 UTC");
    assertThat(out.resolve("measurement.html"))
        .content()
        .contains(
            "Sky position",
            "best circular fit",
            "Each harmonic",
            "Eccentricity against Chirp mass");
    measure(out, "--time", TIME, "--chirp-mass", 16).wasRefusedFor("exists already");

    // Ten seconds earlier there is only noise, and no samples may be left over.
    assertThat(
            measure(out, "--time", "1400000030.3", "--chirp-mass", 16, "--overwrite")
                .succeeded()
                .out())
        .contains("There is no signal");
    assertThat(out.resolve("measurement.json"))
        .content()
        .doesNotContain("median", "ln_bayes_eccentric");
    assertThat(out.resolve("posterior_samples.dat")).doesNotExist();
  }

  @Test
  @NeedsSharedData
  void theRealAlertOfGw151226GetsTheCataloguesChirpMassAndAnUpperLimit() {
    Path out = folder.resolve("real");

    Run run =
        Run.of(
                "measure",
                "--candidate",
                SharedData.file("data/coinc/G211117_coinc.xml.gz"),
                "--effort",
                0.3,
                "--out",
                out,
                RealSignalsIT.files("strain", "LOSC_4_V2-1135136334"))
            .succeeded();

    assertThat(run.out())
        .containsPattern("Chirp mass +9\\.[67]")
        .containsPattern("Eccentricity +under 0\\.(0|1[0-5])")
        .contains("no evidence for eccentricity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --chirp-mass 16 | name the event with
          --time soon --chirp-mass 16 | the GPS time is 'soon'
          --time 1300000000 --chirp-mass 16 | they run from 1400000000 to 1400000048
          --time 1400000040.3 --chirp-mass -3 | the chirp mass is -3
          --time 1400000040.3 --chirp-mass 20:10 | runs backwards
          --time 1400000040.3 --chirp-mass 0.3 | has no signal in the band
          --time 1400000040.3 --chirp-mass 16 --eccentricity 0 | the highest eccentricity is 0
          --time 1400000040.3 --chirp-mass 16 --eccentricity 0:2 | the eccentricity is 2
          --time 1400000040.3 --chirp-mass 16 --mass-ratio 0.5:2 | the mass ratio is 2
          --time 1400000040.3 --chirp-mass 16 --distance 100 | the greatest distance is 100
          --time 1400000040.3 --chirp-mass 16 --harmonics 3 | it must have 2
          --time 1400000040.3 --chirp-mass 16 --model other | model is 'other'
          --time 1400000040.3 --chirp-mass 16 --model tessmer-schaefer --spin1z 0:0.5 | has no spins
          --time 1400000040.3 --candidate coinc.xml | both name the event
          --candidate absent.xml | absent.xml
          --results absent | name the folder of a finished search
          """)
  void badInputGetsOneLine(String flags, String cause) {
    measure(folder.resolve("refused"), List.of(flags.split(" ", -1))).wasRefusedFor(cause);

    assertThat(folder.resolve("refused/measurement.json")).doesNotExist();
  }

  private static Run measure(Path out, Object... flags) {
    return Run.of("measure", "--effort", 0.3, "--out", out, List.of(Run.words(flags)), strain);
  }
}
