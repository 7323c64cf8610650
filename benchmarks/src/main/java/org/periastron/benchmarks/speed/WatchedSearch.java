package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.io.file.PathUtils;
import org.periastron.formats.message.ResumePoint;

/**
 * A {@code search} in a process of its own. Its cost is the whole process's time between two of its
 * savings, which leaves out its start and its end.
 */
final class WatchedSearch implements AutoCloseable {
  private final Launched search;
  private final Path point;
  private final long began = System.nanoTime();
  private long written;

  /** The GPS second that a search had reached, and the processor time that it had taken. */
  record Saving(long second, double processorSeconds) {
    /** The processor time for each second of strain since an earlier saving. */
    double costSince(Saving earlier) {
      return (processorSeconds - earlier.processorSeconds) / (double) (second - earlier.second);
    }
  }

  /**
   * Starts a search, or resumes the search in {@code results}. {@code bank} is a flag and its
   * value.
   */
  WatchedSearch(Build build, String javaOptions, String bank, Path results, Path strain)
      throws IOException {
    point = results.resolve("unfinished/resume.json");
    written = point.toFile().lastModified();
    search = build.launch(javaOptions, "search", bank, "--resume", "--out", results, strain);
  }

  /**
   * Waits for a saving that passes a test.
   *
   * @throws IllegalStateException if the search ends first
   */
  Saving await(Predicate<Saving> test) throws IOException, InterruptedException {
    while (search.goesOn()) {
      if (point.toFile().lastModified() > written) {
        written = point.toFile().lastModified();
        Optional<Saving> saving =
            Optional.ofNullable(ResumePoint.read(point).position())
                .map(position -> new Saving(position.second(), search.processorSeconds()))
                .filter(test);
        if (saving.isPresent()) {
          return saving.get();
        }
      }
    }
    throw new IllegalStateException("the strain is too short for this machine");
  }

  /** Waits for its end, and returns its processor time. */
  double finish() throws InterruptedException {
    search.await();
    return search.processorSeconds();
  }

  double wallSeconds() {
    return (double) (System.nanoTime() - began) / 1e9;
  }

  @Override
  public String toString() {
    return "%.0f s, with %.0f s of processor time and %.1f GB at most"
        .formatted(wallSeconds(), search.processorSeconds(), search.peakGigabytes());
  }

  /** Kills it. */
  @Override
  public void close() {
    search.close();
  }

  /** Design noise in H1 and L1, with the rows of a CSV table of injections if there are any. */
  static Path simulate(Path strain, int seconds, String injections) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "simulate",
                "--start=" + Strain.START,
                "--duration=" + seconds,
                "--sample-rate=2048",
                "--overwrite",
                "--out=" + strain));
    if (!injections.isEmpty()) {
      words.add(
          "--injections=" + Files.writeString(strain.resolveSibling("signals.csv"), injections));
    }
    Probe.command(words.toArray(String[]::new));
    return strain;
  }

  /** A folder with nothing in it. */
  static Path emptied(Path folder) throws IOException {
    PathUtils.cleanDirectory(Files.createDirectories(folder));
    return folder;
  }
}
