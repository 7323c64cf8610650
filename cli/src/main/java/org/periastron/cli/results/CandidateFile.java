package org.periastron.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.periastron.formats.WholeFile;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;

/**
 * Collects the last revision of each candidate, or of each single, into one file, in order of time.
 * Messages wait in a spool.
 */
public final class CandidateFile implements Closeable {
  private static final int BEST_KEPT = 5;

  private final Path file;
  private final Path spoolFile;
  private final RandomAccessFile spool;
  private final Map<Key, Line> latest =
      new TreeMap<>(Comparator.comparing(Key::time).thenComparing(Key::id));
  private long messages;
  private boolean written;

  private record Key(GpsTime time, String id) {}

  private record Line(int revision, double statistic, long offset, int length) {}

  public CandidateFile(Path file) throws IOException {
    this.file = file;
    spoolFile =
        file.resolveSibling(
            "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".spool");
    spool = new RandomAccessFile(spoolFile.toFile(), "rw");
  }

  /** The name that a file has if its search does not finish. */
  public static String partial(String name) {
    return name.replace(".jsonl", ".partial.jsonl");
  }

  /** Takes a message of its topic; one that has been delivered before is dropped. */
  void add(String message) throws IOException {
    Candidate candidate = CandidateMessages.candidate(message);
    Key key = new Key(candidate.time(), candidate.id());
    Line before = latest.get(key);
    if (before == null || before.revision < candidate.revision()) {
      byte[] bytes = (message + "\n").getBytes(StandardCharsets.UTF_8);
      latest.put(
          key,
          new Line(
              candidate.revision(), candidate.rankingStatistic(), spool.length(), bytes.length));
      spool.seek(spool.length());
      spool.write(bytes);
      messages++;
    }
  }

  /** Revisions included, repeats not. */
  long messages() {
    return messages;
  }

  public int count() {
    return latest.size();
  }

  /** From the best down. */
  public List<Candidate> best() throws IOException {
    List<Candidate> best = new ArrayList<>();
    for (Line line :
        latest.values().stream()
            .sorted(Comparator.comparingDouble(Line::statistic).reversed())
            .limit(BEST_KEPT)
            .toList()) {
      best.add(CandidateMessages.candidate(read(line)));
    }
    return best;
  }

  public void complete() {
    write(file);
  }

  /** What a search that did not finish had found is kept, under a name that says so. */
  @Override
  public void close() throws IOException {
    if (!written && count() > 0) {
      write(file.resolveSibling(partial(String.valueOf(file.getFileName()))));
    }
    spool.close();
    Files.delete(spoolFile);
  }

  private void write(Path into) {
    WholeFile.writeText(
        into,
        out -> {
          for (Line line : latest.values()) {
            out.write(read(line));
          }
        });
    written = true;
  }

  private String read(Line line) throws IOException {
    byte[] bytes = new byte[line.length];
    spool.seek(line.offset);
    spool.readFully(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
