package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.message.ResumePoint;
import org.periastron.search.significance.Candidate;

/** A search that is cut short, in a process of its own, and carried on. */
@Timeout(400)
@Tag("slow")
class ResumeIT {
  private static final long START = 1_400_000_000;

  @TempDir Path folder;

  @Test
  void aSearchThatIsKilledAndThenStoppedEndsWithTheSameFiles() throws Exception {
    Files.writeString(
        folder.resolve("signals.csv"),
        "mass1,mass2,eccentricity,end_time,snr\n"
            + LongStream.of(14, 110, 200, 290)
                .mapToObj(second -> "9,8,0.1," + (START + second) + ".3,15\n")
                .collect(Collectors.joining()));
    // Virgo's strain ends before the kill, and Livingston's has a gap after it.
    simulate("H1", 0, 300);
    simulate("L1", 0, 70);
    simulate("L1", 90, 210);
    simulate("V1", 0, 20);
    List<Object> search =
        List.of(
            "search",
            folder.resolve("strain"),
            "--config",
            Files.writeString(
                folder.resolve("settings.yaml"),
                """
 bank: {mass1: [8, 10], mass2: [8, 10], eccentricity: [0, 0.1]}
 flink: {checkpoint_interval_seconds: 0.1}
 """));
    Run.of(search, "--out", folder.resolve("whole")).succeeded();
    Path results = folder.resolve("results");

    Process killed = new Launcher(folder, "").start(search, "--out", results, "--resume");
    long first = awaitSaving(killed, START + 20);
    Run.of(search, "--out", results, "--resume").wasRefusedFor("another search is running");
    killed.destroyForcibly().waitFor();

    Run.of(search, "--out", results).wasRefusedFor("add --resume");
    Run.of(search, "--out", results, "--resume", "--harmonics", 2)
        .wasRefusedFor("search.harmonics was [2, 3, 4] and is [2]");
    Run.of(search, "--out", results, "--resume", "--end", START + 280)
        .wasRefusedFor("the time of H1 was 300 s");
    simulate("H1", 0, 300, "--seed", 7, "--overwrite");
    Run.of(search, "--out", results, "--resume").wasRefusedFor("the strain of H1 at GPS");
    simulate("H1", 0, 300, "--overwrite");

    Process stopped =
        new Launcher(folder, "").start(search, "--out", results, "--resume", "--parallelism", 3);
    awaitSaving(stopped, savedSecond());
    stopped.destroy();

    assertThat(stopped.waitFor()).isNotZero();
    assertThat(savedSecond()).isGreaterThan(first);
    assertThat(Files.readString(folder.resolve("err")))
        .contains("s are done already", "triggers.partial.jsonl", "--resume carries on")
        .endsWith("periastron: stopped\n")
        .doesNotContain("Exception");
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    assertThat(results.resolve("triggers.partial.jsonl")).isNotEmptyFile();
    assertThat(results.resolve("triggers.jsonl")).doesNotExist();

    Path saved =
        results
            .resolve("unfinished")
            .resolve(
                ResumePoint.read(results.resolve("unfinished/resume.json")).position().savepoint())
            .resolve("_metadata");
    byte[] whole = Files.readAllBytes(saved);
    Files.write(saved, Arrays.copyOf(whole, whole.length / 2));
    Run.of(search, "--out", results, "--resume").wasRefusedFor("is damaged; put a copy back");
    Files.write(saved, whole);

    Run.of(search, "--out", results, "--resume", "--parallelism", 1).succeeded();

    assertThat(Run.candidates(results))
        .filteredOn(Candidate::farIsUpperLimit)
        .hasSizeGreaterThanOrEqualTo(3);
    assertThat(files(results)).containsExactlyElementsOf(files(folder.resolve("whole")));
    for (Path file : files(results)) {
      assertThat(results.resolve(file))
          .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
    }
    Run.of(search, "--out", results, "--resume").wasRefusedFor("is complete");
  }

  private void simulate(String detector, int from, int seconds, Object... more) throws IOException {
    Run.of(
            "simulate",
            "--detectors",
            detector,
            "--start",
            START + from,
            "--duration",
            seconds,
            "--sample-rate",
            2048,
            "--injections",
            folder.resolve("signals.csv"),
            "--out",
            folder.resolve("strain").resolve(detector + from),
            List.of(more))
        .succeeded();
    Files.delete(folder.resolve("strain").resolve(detector + from).resolve("injected.csv"));
  }

  private long awaitSaving(Process search, long after) throws Exception {
    while (savedSecond() <= after) {
      assertThat(search.isAlive()).as(Files.readString(folder.resolve("err"))).isTrue();
      Thread.sleep(20);
    }
    return savedSecond();
  }

  private long savedSecond() {
    Path point = folder.resolve("results/unfinished/resume.json");
    return Optional.of(point)
        .filter(Files::exists)
        .map(ResumePoint::read)
        .map(ResumePoint::position)
        .map(ResumePoint.Position::second)
        .orElse(0L);
  }

  private static List<Path> files(Path results) throws IOException {
    try (Stream<Path> all = Files.walk(results)) {
      return all.filter(file -> Files.isRegularFile(file) && !file.endsWith("periastron.log"))
          .map(results::relativize)
          .sorted()
          .toList();
    }
  }
}
