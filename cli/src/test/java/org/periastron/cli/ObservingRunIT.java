package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/** 450 s searched whole, and as three chunks, with signals on the seams and a veto of H1. */
@ExtendWith(SharedBroker.class)
@Timeout(200)
class ObservingRunIT {
  private static final long START = 1_400_000_000;
  private static final double[] SIGNALS = {150.0, 220.5, 260.5, 300.2, 430.5};

  @TempDir static Path folder;

  @BeforeAll
  static void search(SharedBroker.Broker broker) throws IOException {
    Path bank = Files.writeString(folder.resolve("bank.csv"), "mass1,mass2\n8,7\n30,25\n");
    Path injections =
        Files.writeString(
            folder.resolve("signals.csv"),
            Arrays.stream(SIGNALS)
                .mapToObj(end -> GpsTime.of(START, 0).plus(end) + ",8,7,18\n")
                .collect(Collectors.joining("", "end_time,mass1,mass2,snr\n", "")));
    Run.of(
            "simulate",
            "--start",
            START,
            "--duration",
            480,
            "--sample-rate",
            2048,
            "--injections",
            injections,
            "--out",
            folder.resolve("strain"))
        .succeeded();
    // The first veto lies under a signal's inspiral, and the second on another's end.
    Path vetoes =
        Files.writeString(
            folder.resolve("vetoes.txt"), "1400000210 1400000219\n1400000260 1400000261\n");
    Path segments =
        Files.writeString(folder.resolve("segments.txt"), "0 1400000000 1400000450 450\n");
    List<Object> flags =
        List.of(
            "--bank",
            bank,
            "--no-measurements",
            "--segments",
            segments,
            "--vetoes",
            "H1:" + vetoes,
            "--bootstrap-servers",
            broker.address(),
            folder.resolve("strain"));

    assertThat(Run.of("search", "--out", folder.resolve("whole"), flags).succeeded().out())
        .contains("of 450 s, 10.0 s vetoed");
    Run.of("split", "--chunks", 3, "--out", folder.resolve("run"), "--", flags).succeeded();
    for (String line : Files.readAllLines(folder.resolve("run/chunks.txt")).subList(1, 4)) {
      List<String> words = List.of(line.split(" "));
      String said =
          Run.of(
                  "search",
                  "--chunk",
                  words.get(0) + "/3",
                  "--start",
                  words.get(1),
                  "--end",
                  words.get(2),
                  "--out",
                  chunk(words.get(0)),
                  flags)
              .succeeded()
              .out();
      assertThat(said.contains("only partly searched")).isEqualTo(words.get(0).equals("1"));
    }
    Run.of("merge", "--out", folder.resolve("merged"), chunk(3), chunk(1), chunk(2)).succeeded();
  }

  @Test
  void theChunksAbutAndCostTheSame() throws IOException {
    assertThat(folder.resolve("run/chunks.txt"))
        .content()
        .contains("1 1400000000 1400000150\n2 1400000150 1400000300\n3 1400000300 1400000450\n");
    assertThat(folder.resolve("run/run-chunk"))
        .isExecutable()
        .content()
        .contains("--vetoes H1:", "--resume")
        .doesNotContain("@{");
  }

  @Test
  void theMergeHasEachSignalOnceWithTheSnrAndRateOfTheWholeSearch() {
    List<Candidate> whole = loud("whole");

    assertThat(whole)
        .extracting(one -> Math.round(one.time().secondsSince(GpsTime.of(START, 0)) - 0.3))
        .containsExactly(150L, 220L, 300L, 430L);
    assertThat(loud("merged"))
        .hasSameSizeAs(whole)
        .zipSatisfy(
            whole,
            (merged, expected) -> {
              assertThat(merged.time().secondsSince(expected.time())).isCloseTo(0, within(0.002));
              assertThat(merged.networkSnr())
                  .isCloseTo(18, within(3.0))
                  .isCloseTo(expected.networkSnr(), withinPercentage(2));
              assertThat(merged.farHertz()).isCloseTo(expected.farHertz(), withinPercentage(2));
              assertThat(merged.origin().terrestrial()).isLessThan(0.01);
            });
  }

  @Test
  void aVetoLeavesTheOtherDetectorAloneAndIsNoLiveTime() {
    for (String name : List.of("whole", "merged")) {
      assertThat(Run.singles(folder.resolve(name)))
          .anyMatch(
              single ->
                  single.time().seconds() == START + 260
                      && single.triggers().get(0).detector().equals("L1"));
      // The filters reach 1.8 s past the strain's ends.
      assertThat(background(name).foregroundSeconds()).isCloseTo(450 - 10 - 1.8, within(0.3));
    }
    assertThat(model("merged").backgroundSeconds())
        .isCloseTo(model("whole").backgroundSeconds(), withinPercentage(3));
  }

  @Test
  void theMergeHasATableAndAReport() throws IOException {
    Path merged = folder.resolve("merged");

    assertThat(Files.readAllLines(merged.resolve("candidates.csv")))
        .hasSize(1 + Run.candidates(merged).size() + Run.singles(merged).size())
        .first()
        .asString()
        .startsWith("id,end_time,detectors,network_snr")
        .contains("L1_snr");
    assertThat(merged.resolve("report.html"))
        .content()
        .contains("Counts against inverse false-alarm rate", "2σ Poisson band");
    assertThat(Run.triggers(merged)).extracting(Trigger::time).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void theVolumeTimeIsTheVolumeTimesTheTime(@TempDir Path out) throws IOException {
    Run.of(
            "volume",
            "--injections",
            folder.resolve("strain/injected.csv"),
            "--out",
            out,
            folder.resolve("merged"),
            folder.resolve("merged"))
        .succeeded();

    String[] volume = Files.readAllLines(out.resolve("volume.csv")).get(1).split(",");
    String[] bin = Files.readAllLines(out.resolve("volume-time.csv")).get(1).split(",");
    assertThat(bin).startsWith(volume[0], "4.0", "8.0", "0.0", "0.1", "4", "4");
    assertThat(Double.parseDouble(bin[7]))
        .isCloseTo(Double.parseDouble(volume[4]) / 1e9 * 438.2 / 3.156e7, withinPercentage(0.2));
  }

  @Test
  void chunksThatDoNotFitAreEachNamed(@TempDir Path out) throws IOException {
    Path other = out.resolve("other");
    FileUtils.copyDirectory(chunk(3).toFile(), other.toFile());
    Files.writeString(
        other.resolve("run.json"),
        Files.readString(other.resolve("run.json")).replace("zero-phase", "causal"));
    Path unfinished = Files.createDirectory(out.resolve("begun"));

    Run refused =
        Run.of(
            "merge",
            "--out",
            out.resolve("no"),
            chunk(1),
            chunk(2),
            folder.resolve("whole"),
            other,
            unfinished);

    refused.wasRefusedFor(unfinished + " is unfinished");
    assertThat(refused.err())
        .contains(
            other + " is of another search",
            "conditioning.whitening was zero-phase and is causal",
            chunk(2) + " overlaps " + folder.resolve("whole"));
    assertThat(Run.of("merge", "--out", out.resolve("some"), chunk(1), chunk(3)).succeeded().err())
        .contains("Missing from the merge: chunk 2, GPS 1400000150 to 1400000300");
  }

  private static Path chunk(Object number) {
    return folder.resolve("run/chunk-" + number);
  }

  private static List<Candidate> loud(String name) {
    return Run.candidates(folder.resolve(name)).stream()
        .filter(one -> one.networkSnr() > 10)
        .toList();
  }

  private static NoiseModel model(String name) {
    return NoiseModelMessages.read(folder.resolve(name).resolve(ResultFiles.NOISE_MODEL));
  }

  private static BackgroundCurve background(String name) {
    return ResultFiles.readSummary(folder.resolve(name)).orElseThrow().background();
  }
}
