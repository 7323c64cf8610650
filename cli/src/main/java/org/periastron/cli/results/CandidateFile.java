package org.periastron.cli.results;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.periastron.formats.WholeFile;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;

/**
 * Collects the last revision of each candidate into one file, in order of time. Messages wait in a
 * spool.
 */
public final class CandidateFile implements AutoCloseable {
  public static final String PARTIAL = "candidates.partial.jsonl";

  private static final int BEST_KEPT = 5;

  private final Path folder;
  private final Path spoolFile;
  private final RandomAccessFile spool;
  private final Map<GpsTime, Line> latest = new TreeMap<>();
  private final NavigableSet<Candidate> best = new TreeSet<>(Candidate.BEST_FIRST);
  private long messages;
  private boolean written;

  private record Line(int revision, long offset, int length) {}

  public CandidateFile(Path folder) throws IOException {
    this.folder = folder;
    spoolFile = folder.resolve(".candidates." + ProcessHandle.current().pid() + ".spool");
    spool = new RandomAccessFile(spoolFile.toFile(), "rw");
  }

  /** Takes a message of the candidates topic; one that has been delivered before is dropped. */
  void add(String message) throws IOException {
    Candidate candidate = CandidateMessages.candidate(message);
    Line before = latest.get(candidate.time());
    if (before == null || before.revision < candidate.revision()) {
      byte[] bytes = (message + "\n").getBytes(StandardCharsets.UTF_8);
      latest.put(
          candidate.time(), new Line(candidate.revision(), spool.getFilePointer(), bytes.length));
      spool.write(bytes);
      messages++;
      best.remove(candidate);
      best.add(candidate);
      if (best.size() > BEST_KEPT) {
        best.pollLast();
      }
    }
  }

  /** Revisions included, repeats not. */
  long messages() {
    return messages;
  }

  public int count() {
    return latest.size();
  }

  public List<Candidate> best() {
    return List.copyOf(best);
  }

  public void complete() {
    write(ResultFiles.CANDIDATES);
  }

  /** What a search that did not finish had found is kept, under a name that says so. */
  @Override
  public void close() throws IOException {
    if (!written && count() > 0) {
      write(PARTIAL);
    }
    spool.close();
    Files.delete(spoolFile);
  }

  private void write(String name) {
    WholeFile.writeText(
        folder.resolve(name),
        out -> {
          for (Line line : latest.values()) {
            byte[] bytes = new byte[line.length];
            spool.seek(line.offset);
            spool.readFully(bytes);
            out.write(new String(bytes, StandardCharsets.UTF_8));
          }
        });
    written = true;
  }
}
