package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.waveform.SharedData.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.GwoscWriter;
import org.periastron.formats.strain.Strains;
import org.periastron.search.simulation.ColouredNoise;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.noise.NoiseCurve;

/** The commands that need no server, and the refusals of those that do. */
class CommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|name a command",
        "serch|serch",
        "search --preset holes --out @/o @/s.hdf5|it must be one of bbh",
        "search --preset black-holes --bank @/b.csv --out @/o @/s.hdf5|both name the bank",
        "search --bank @/imr.csv --model eccentric-3pn --out @/o @/s.hdf5|placed for the model eccentric-imr",
        "bank verify --bank @/imr.csv --model eccentric-3pn|placed for the model eccentric-imr",
        "bank generate --model eccentric-imr --mass1 200:300 --mass2 200:300 --out @/o/b.csv|from 2 to 500 solar masses",
        "waveform --model eccentric-imr --mass1 300 --mass2 300 --out @/o/w.csv|from 2 to 500 solar masses",
        "waveform --model eccentric-imr --amplitudes 1pn --mass1 30 --mass2 30 --out @/o/w.csv|only quadrupole",
        "search --bank @/b.csv @/s.hdf5|--out",
        "search --bank @/none.csv --out @/o @/s.hdf5|none.csv: there is no such file",
        "search --bank @/s.hdf5 --out @/o @/s.hdf5|not a PyCBC bank",
        "search --bank @/b.csv --out @/o @/b.csv|this is not strain",
        "search --bank @/b.csv --out @/b.csv @/s.hdf5|a file, not a folder",
        "search --bank @/b.csv --out @ @/s.hdf5|triggers.jsonl exists already",
        "search --bank @/b.csv --out @/o --model taylor @/s.hdf5|--model: model is 'taylor'",
        "search --bank @/b.csv --out @/o --parallelism 0 @/s.hdf5|--parallelism: parallelism is 0",
        "search --bank @/b.csv --out @/o --harmonics x @/s.hdf5|--harmonics",
        "search --bank @/spin.csv --model tessmer-schaefer --out @/o @/s.hdf5|template 0: spin1z is 0.5",
        "bank|name a command: generate, verify",
        "bank generate --out @/o/b.csv|no region",
        "bank generate --mass1 1:3 --mass2 1:3 --eccentricity 0:0.3 --out @/o/b.csv|the region needs about",
        "bank generate --mass1 300:400 --mass2 300:400 --out @/o/b.csv|no binary",
        "bank generate --mass1 5-9 --mass2 5:9 --out @/o/b.csv|--mass1",
        "bank generate --mass1 5:9 --mass2 5:9 --spin1z -0.1:0.1 --model tessmer-schaefer --out @/o/b.csv|spin1z",
        "bank verify --bank @/b.csv --signals 0|--signals",
        "waveform --mass1 2 --mass2 2|--out",
        "waveform --mass1 20 --mass2 20 --out @/o/w.png --plot @/o/../o/w.png|is named twice",
        "waveform --mass1 20 --mass2 20 --plot @/o/w.pdf|must end in .png",
        "waveform --mass1 20 --mass2 20 --taper-rise 100 --out @/o/w.csv|at most the signal's",
        "bank verify --bank @/b.csv --out @/b.csv --overwrite|is named twice",
        "replay @/s.hdf5|no broker is named",
        "replay --bootstrap-servers 127.0.0.1:1 --speed fast @/s.hdf5|--speed is 'fast'",
        "simulate --out @/o --detectors X9|detector 'X9'",
        "simulate --out @/o --duration 0|--duration",
        "simulate --out @/o --into @/s.hdf5 --duration 5|cannot go with --into",
        "waveform --mass1 200 --mass2 200 --out @/o/w.csv|no inspiral left",
        "waveform --mass1 2 --mass2 2 --eccentricity 1.3 --out @/o/w.csv|eccentricity is 1.3",
        "waveform --mass1 2 --mass2 2 --f-ref 0.01 --out @/o/w.csv|--frequencies",
        "waveform --mass1 20 --mass2 20 --out @/b.csv|exists already"
      })
  void badInputIsOneLineAndStatusTwoAndNothingIsWritten(String line, String cause)
      throws IOException {
    Files.writeString(folder.resolve("b.csv"), "mass1,mass2\n10,10\n");
    Files.writeString(folder.resolve("spin.csv"), "mass1,mass2,spin1z\n10,10,0.5\n");
    Files.writeString(
        folder.resolve("imr.csv"), "mass1,mass2,periastron_model\n10,10,eccentric-imr\n");
    Files.writeString(folder.resolve("triggers.jsonl"), "earlier\n");
    GwoscWriter.write(
        folder.resolve("s.hdf5"), "H1", List.of(new RawSecond(100, new double[2048])));

    Run.of(
            line == null
                ? List.of()
                : Arrays.stream(line.split(" "))
                    .map(word -> word.replace("@", folder.toString()))
                    .toList())
        .wasRefusedFor(cause);

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("b.csv", "imr.csv", "spin.csv", "triggers.jsonl", "s.hdf5");
    assertThat(folder.resolve("triggers.jsonl")).hasContent("earlier");
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo", "search", "replay", "simulate", "waveform", "bank"})
  void everyCommandHasHelp(String command) {
    assertThat(Run.of(command, "--help").succeeded().out())
        .contains("Usage: periastron " + command);
    assertThat(Run.of("--help").succeeded().out()).contains(command);
  }

  @Test
  @NeedsSharedData
  void waveformWritesWhatPyEfpeGives() throws IOException {
    List<Map<String, String>> expected =
        SharedData.rows(SharedData.file("physics/vectors-3pn/bbh_e030.csv")).subList(0, 800);
    Path frequencies =
        Files.write(
            folder.resolve("f.txt"), expected.stream().map(row -> row.get("f_hz")).toList());

    Run.of(
            List.of(
                "waveform --model eccentric-3pn --mass1 10 --mass2 10 --eccentricity 0.3 --mean-anomaly 1.5 --periastron-angle 0.4 --inclination 1.2"
                    .split(" ")),
            "--frequencies",
            frequencies,
            "--out",
            folder.resolve("w.csv"))
        .succeeded();

    List<Map<String, String>> written = SharedData.rows(folder.resolve("w.csv"));
    assertThat(written).hasSameSizeAs(expected);
    for (int i = 0; i < written.size(); i++) {
      // The reference has its reference point at t = -4.02 s.
      Complex shift =
          ComplexUtils.polar2Complex(
              1, 2 * Math.PI * number(written.get(i), "f_hz") * 4.0215493355);
      for (String h : List.of("hplus", "hcross")) {
        Complex ours =
            new Complex(number(written.get(i), "re_" + h), number(written.get(i), "im_" + h))
                .multiply(shift);
        Complex theirs =
            new Complex(number(expected.get(i), "re_" + h), number(expected.get(i), "im_" + h));
        assertThat(ours.subtract(theirs).abs()).isLessThan(0.01 * theirs.abs());
      }
    }
  }

  @Test
  void simulateRepeatsWithItsSeedAndCoversItsInjectionsUnasked() throws IOException {
    Path injections =
        Files.writeString(
            folder.resolve("i.csv"), "mass1,mass2,end_time,snr\n10,10,1234567890.5,10\n");
    List<byte[]> files = new ArrayList<>();
    for (int seed : new int[] {1, 1, 2}) {
      Run run =
          Run.of(
                  "simulate",
                  "--injections",
                  injections,
                  "--detectors",
                  "V1",
                  "--seed",
                  seed,
                  "--out",
                  folder,
                  "--overwrite")
              .succeeded();
      assertThat(run.err()).contains("SNR 10.00 in V1");
      files.add(Files.readAllBytes(folder.resolve("V-V1_PERIASTRON-1234567834-64.hdf5")));
    }

    assertThat(Arrays.equals(files.get(0), files.get(1))).isTrue();
    assertThat(Arrays.equals(files.get(0), files.get(2))).isFalse();
  }

  @Test
  void aDropoutInRealStrainStaysAGapUnderAnInjection() throws IOException {
    ColouredNoise noise = new ColouredNoise(NoiseCurve.advancedLigo(), 2048, 1, "H1");
    GwoscWriter.write(
        folder.resolve("s.hdf5"),
        "H1",
        LongStream.range(100, 132)
            .mapToObj(s -> s == 120 ? new RawSecond(s, new double[2048]) : noise.second(s))
            .toList());
    Path injections =
        Files.writeString(
            folder.resolve("i.csv"), "mass1,mass2,end_time,snr\n5,5,120.5,20\n5,5,125,20\n");

    Run run =
        Run.of(
                "simulate",
                "--injections",
                injections,
                "--out",
                folder,
                "--into",
                folder.resolve("s.hdf5"))
            .succeeded();

    assertThat(run.err()).contains("not ending on good strain: 1");
    try (DetectorStrain written =
        Strains.of(List.of(Path.of(run.out().strip())), List.of("DATA")).get(0)) {
      assertThat(
              LongStream.range(100, 132)
                  .filter(s -> Double.isNaN(written.second(s).orElseThrow().samples()[9])))
          .containsExactly(120L);
    }
  }
}
