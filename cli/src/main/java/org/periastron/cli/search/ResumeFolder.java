package org.periastron.cli.search;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.periastron.cli.local.FolderLock;
import org.periastron.formats.BadInputException;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResumePoint;
import org.periastron.search.Statistic;
import org.periastron.search.identity.SearchIdentity;

/**
 * The folder, among a search's results, that holds what it needs to carry on. It goes when the
 * search is complete.
 */
public final class ResumeFolder implements AutoCloseable {
  private static final String NAME = "unfinished";
  private static final String POINT = "resume.json";
  private static final String CHECKSUMS = "checksums.txt";

  final Path path;
  private final FolderLock lock;
  private Map<String, String> inputs = Map.of();
  private boolean hasPosition;

  /**
   * @throws BadInputException if another search is running there
   */
  ResumeFolder(Path results) throws IOException {
    path = results.resolve(NAME);
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(path + ": this is a file, not a folder");
    }
    lock =
        FolderLock.take(Files.createDirectories(path))
            .orElseThrow(
                () ->
                    new BadInputException(results + ": another search is running in this folder"));
  }

  /** Whether a folder of results holds a search that did not finish. */
  public static boolean isIn(Path results) {
    return Files.exists(results.resolve(NAME).resolve(POINT));
  }

  /** Whether a folder holds all the results of a search. The summary follows the messages. */
  public static boolean isComplete(Path results) {
    return !isIn(results)
        && Stream.of(ResultFiles.TRIGGERS, ResultFiles.CANDIDATES, ResultFiles.SUMMARY)
            .map(results::resolve)
            .allMatch(Files::exists);
  }

  /** The statistic of the unfinished search in a folder of results. */
  public static Optional<Statistic> statistic(Path results) throws IOException {
    return SearchIdentity.statisticIn(
        ResumePoint.read(results.resolve(NAME).resolve(POINT)).inputs());
  }

  /** Whether the unfinished search in a folder of results read strain beyond its bounds. */
  public static boolean hasMargins(Path results) {
    return ResumePoint.read(results.resolve(NAME).resolve(POINT))
        .inputs()
        .containsKey(Inputs.REPORTED);
  }

  /**
   * Where the search that is saved here had come to; empty if that is its start.
   *
   * @throws BadInputException if it had other inputs
   */
  Optional<ResumePoint.Position> resume(Map<String, String> now) throws IOException {
    ResumePoint saved = ResumePoint.read(path.resolve(POINT));
    if (!saved.inputs().equals(now)) {
      throw new BadInputException(
          "--resume: this is another search: "
              + SearchIdentity.differences(saved.inputs(), now)
              + ". Change that back, or search again with --overwrite");
    }
    inputs = now;
    ResumePoint.Position position = saved.position();
    if (position != null
        && !Files.exists(path.resolve(position.savepoint()).resolve("_metadata"))) {
      throw new BadInputException(
          path.resolve(position.savepoint()) + ": this is missing; search again with --overwrite");
    }
    if (position != null) {
      requireWhole(path.resolve(position.savepoint()));
    }
    hasPosition = position != null;
    return Optional.ofNullable(position);
  }

  /** Gives up any search that is saved here, for a new one. */
  void begin(Map<String, String> now) throws IOException {
    inputs = now;
    new ResumePoint(inputs, null).write(path.resolve(POINT));
    removeOwn(name -> !name.equals(FolderLock.FILE));
  }

  /** The position's savepoint must be in this folder. Earlier ones are removed. */
  void save(ResumePoint.Position position) throws IOException {
    Path savepoint = path.resolve(position.savepoint());
    Files.writeString(savepoint.resolve(CHECKSUMS), checksums(savepoint));
    for (Path file : list(savepoint)) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
    }
    new ResumePoint(inputs, position).write(path.resolve(POINT));
    hasPosition = true;
    removeOwn(name -> name.startsWith("savepoint-") && !name.equals(position.savepoint()));
  }

  /** Whether a search that is resumed would start later than at its beginning. */
  boolean hasPosition() {
    return hasPosition;
  }

  /** There is nothing left to resume. */
  void finish() throws IOException {
    Files.deleteIfExists(path.resolve(POINT));
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (!Files.exists(path.resolve(POINT))) {
      removeOwn(name -> true);
      if (list(path).isEmpty()) {
        Files.delete(path);
      }
    }
  }

  /** A savepoint of an earlier release has no checksums. */
  private static void requireWhole(Path savepoint) throws IOException {
    Path saved = savepoint.resolve(CHECKSUMS);
    if (Files.exists(saved)
        && !Arrays.equals(
            Files.readAllBytes(saved), checksums(savepoint).getBytes(StandardCharsets.UTF_8))) {
      throw new BadInputException(
          savepoint + ": this is damaged; put a copy back, or search again with --overwrite");
    }
  }

  /** Of Flink's own files, whose names have no dot. */
  private static String checksums(Path savepoint) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (Path file : new TreeSet<>(list(savepoint))) {
      if (!String.valueOf(file.getFileName()).contains(".")) {
        lines
            .append(file.getFileName())
            .append(' ')
            .append(FileUtils.checksumCRC32(file.toFile()))
            .append('\n');
      }
    }
    return lines.toString();
  }

  /** Whatever a user has put here stays. */
  private void removeOwn(Predicate<String> names) throws IOException {
    for (Path file : list(path)) {
      String name = String.valueOf(file.getFileName());
      if (name.matches("lock|savepoint-.*|.*\\.(spool|sort)|\\.resume\\.json.*")
          && names.test(name)) {
        FileUtils.forceDelete(file.toFile());
      }
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
