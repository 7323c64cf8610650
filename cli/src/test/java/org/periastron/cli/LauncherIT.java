package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.table.CsvBank;
import org.periastron.formats.table.InjectionFile;
import org.periastron.search.detector.Interferometer;
import org.periastron.search.significance.Candidate;
import org.periastron.search.simulation.Injection;
import org.periastron.search.trigger.Trigger;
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
    Injection injected = InjectionFile.read(results.resolve("injected.csv"), warning -> {}).get(0);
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
  @Tag("slow")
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

  private Process launch(Object... args) throws IOException {
    return new Launcher(folder, javaOptions).start(args);
  }
}
