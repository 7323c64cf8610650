package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.waveform.SharedData.number;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.table.CsvBank;
import org.periastron.waveform.SharedData;

class BankAndPlotsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"eccentric-3.5pn", "tessmer-schaefer"})
  void aGeneratedBankVerifies(String model) throws IOException {
    Path bank = folder.resolve("bank.csv");
    Run.of(
            words(
                "bank generate --chirp-mass 14:16 --mass-ratio 0.5:1 --eccentricity 0:0.2 --model "
                    + model),
            "--out",
            bank)
        .succeeded();

    Run run =
        Run.of(
                words("bank verify --signals 200 --model " + model),
                "--bank",
                bank,
                "--out",
                folder.resolve("fits.csv"),
                "--plot",
                folder.resolve("fits.png"))
            .succeeded();

    assertThat(CsvBank.read(bank, warning -> {}))
        .allSatisfy(
            template -> {
              assertThat(template.binary().chirpMass()).isBetween(14.0, 16.0);
              assertThat(template.binary().mass1() / template.binary().mass2()).isBetween(1.0, 2.0);
            });
    long reached =
        SharedData.rows(folder.resolve("fits.csv")).stream()
            .filter(row -> number(row, "fitting_factor") >= 0.97)
            .count();
    assertThat(reached).isGreaterThanOrEqualTo(190);
    assertThat(run.out()).startsWith(reached + " of 200 signals");
    assertDrawn(folder.resolve("fits.png"));
  }

  @Test
  void aCircularMillihertzBinaryHasTheTextbookLine() throws IOException {
    Run.of(
            words(
                "waveform --lines --model tessmer-schaefer --mass1 0.5 --mass2 0.5 --radial-frequency 0.001 --distance 0.001"),
            "--out",
            folder.resolve("lines.csv"),
            "--plot",
            folder.resolve("lines.png"))
        .succeeded();

    Map<String, String> line = SharedData.rows(folder.resolve("lines.csv")).get(1);
    // h = 4 Mc^(5/3) (π f)^(2/3) / D, face on.
    double expected =
        4
            * Math.pow(0.435275 * 4.925491e-6, 5.0 / 3)
            * Math.pow(Math.PI * 0.002, 2.0 / 3)
            / 1.029271e11;
    assertThat(line).containsEntry("j", "2").containsEntry("m", "2");
    assertThat(number(line, "f_hz")).isCloseTo(0.002, withinPercentage(0.01));
    assertThat(Math.hypot(number(line, "re_hplus"), number(line, "im_hplus")))
        .isCloseTo(expected, withinPercentage(0.01));
    assertDrawn(folder.resolve("lines.png"));
  }

  @Test
  void theHarmonicsCanBeDrawnWithoutWritingThem() throws IOException {
    Run.of(
            words(
                "waveform --mass1 10 --mass2 5 --eccentricity 0.3 --amplitudes 1pn --inclination 1"),
            "--plot",
            folder.resolve("h.png"))
        .succeeded();

    assertDrawn(folder.resolve("h.png"));
  }

  private static List<String> words(String line) {
    return List.of(line.split(" "));
  }

  /** The first series' blue is somewhere above the legend. */
  private static void assertDrawn(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());

    assertThat(
            Arrays.stream(image.getRGB(0, 0, image.getWidth(), 550, null, 0, image.getWidth()))
                .anyMatch(pixel -> pixel == 0xFF0072B2))
        .isTrue();
  }

  @Test
  void aCircularBankCanBeTriedOnEccentricSignalsOfItsOwnMasses() {
    Path bank = folder.resolve("bank.csv");
    Run.of(words("bank generate --mass1 9:11 --mass2 9:11"), "--out", bank).succeeded();

    assertThat(
            Run.of(words("bank verify --signals 20 --eccentricity 0.3"), "--bank", bank)
                .succeeded()
                .out())
        .startsWith("0 of 20 signals");
  }
}
