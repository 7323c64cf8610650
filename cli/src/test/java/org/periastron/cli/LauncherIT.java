package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.table.CsvBank;
import org.periastron.formats.table.CsvInjections;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.significance.Candidate;
import org.periastron.search.simulation.Injection;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** The program as a user runs it: bin/periastron, in a process of its own. */
@Timeout(240)
class LauncherIT {
  @TempDir Path folder;
  private String javaOptions = "";

  @Test
  void theDemoFindsItsSignalQuietlyOnTheVectorPath() throws Exception {
    Process demo = launch("demo");

    assertThat(demo.waitFor()).isZero();
    assertThat(Files.readAllLines(folder.resolve("err")))
        .singleElement()
        .asString()
        .startsWith("Searching");
    assertThat(Files.readString(folder.resolve("out"))).contains("injected H1", "found    L1");
    Path results = folder.resolve("periastron-demo");
    assertThat(results.resolve("bank.csv")).isNotEmptyFile();
    assertThat(results.resolve("report.html")).isNotEmptyFile();
    assertThat(Run.candidates(results)).filteredOn(Candidate::farIsUpperLimit).hasSize(1);
    assertThat(Files.readString(results.resolve("periastron.log")))
        .contains("runs on the Vector API");
    Injection injected = CsvInjections.read(results.resolve("injected.csv"), warning -> {}).get(0);
    for (Interferometer site : List.of(Interferometer.H1, Interferometer.L1)) {
      Trigger found = Run.loudest(Run.triggers(results), site.name());
      assertThat(found.time().secondsSince(injected.endTimeAt(site))).isCloseTo(0, within(0.02));
      assertThat(found.snr()).isGreaterThan(12);
      assertThat(found.template().eccentricity())
          .isCloseTo(injected.orbit().eccentricity(), within(0.05));
    }
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void aRefusalIsOneLineAndStatusTwo() throws Exception {
    Process search = launch("search", "--bank", "bank.csv", "--out", "results", "absent.hdf5");

    assertThat(search.waitFor()).isEqualTo(2);
    assertThat(Files.readAllLines(folder.resolve("err")))
        .containsExactly("periastron: absent.hdf5: there is no such file");
  }

  @Test
  void aBankTooLargeForTheHeapIsRefusedWithAHeapThatThenHoldsIt() throws Exception {
    String file =
        Run.of("simulate", "--duration", 16, "--detectors", "H1", "--out", folder)
            .succeeded()
            .out()
            .strip();
    CsvBank.write(
        folder.resolve("bank.csv"),
        IntStream.range(0, 20_000)
            .mapToObj(i -> new Template(i, Binary.withoutSpin(1.2 + i * 1e-5, 1.2), 0))
            .toList());
    javaOptions = "-Xmx300m";

    assertThat(launch("search", "--bank", "bank.csv", "--out", "results", file).waitFor())
        .isEqualTo(2);
    assertThat(Files.readAllLines(folder.resolve("err"))).hasSize(1);
    Matcher advice =
        Pattern.compile("-Xmx\\d{3}m").matcher(Files.readString(folder.resolve("err")));
    assertThat(advice.find()).isTrue();

    javaOptions = advice.group();
    assertThat(launch("search", "--bank", "bank.csv", "--out", "results", file).waitFor()).isZero();
  }

  @Test
  void aSearchThatIsStoppedKeepsWhatItFoundAndLeavesNothingElse() throws Exception {
    List<String> files =
        Run.of(
                "simulate",
                "--duration",
                900,
                "--detectors",
                "H1",
                "--sample-rate",
                2048,
                "--out",
                folder)
            .succeeded()
            .out()
            .lines()
            .toList();
    CsvBank.write(
        folder.resolve("bank.csv"),
        IntStream.range(0, 6000)
            .mapToObj(i -> new Template(i, Binary.withoutSpin(5 + i / 500.0, 5), 0))
            .toList());
    Process search = launch("search", "--bank", "bank.csv", "--out", "results", files.get(0));
    File spool = folder.resolve("results/.H1." + search.pid() + ".spool").toFile();
    while (spool.length() == 0 && search.isAlive()) {
      Thread.sleep(20);
    }

    search.destroy();

    assertThat(search.waitFor()).isNotZero();
    assertThat(Files.readString(folder.resolve("err")))
        .contains("triggers.partial.jsonl")
        .endsWith("periastron: stopped\n")
        .doesNotContain("Exception");
    assertThat(folder.resolve("results").toFile().list())
        .containsExactlyInAnyOrder("triggers.partial.jsonl", "periastron.log");
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  private Process launch(String... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(SharedData.checkout().resolve("bin/periastron").toString()),
                    Arrays.stream(args))
                .toList());
    builder
        .environment()
        .put(
            "PERIASTRON_JAVA_OPTS",
            javaOptions + " -Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")));
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }
}
