package org.periastron.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.periastron.formats.WholeFile;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.MessageSorter;
import org.periastron.search.significance.Candidate;

/**
 * Collects the last revision of each candidate, single or warning into one file, in order of time.
 * Messages wait in a spool, and are sorted on disk.
 */
final class CandidateFile implements Closeable {
  private static final int BEST_KEPT = 5;

  /** A message that is delivered twice comes again at once: within so many others. */
  private static final int REMEMBERED = 4096;

  private final Path file;
  private final Spool spool;
  private final Set<String> recent = new LinkedHashSet<>();
  private final List<Candidate> best = new ArrayList<>();
  private final Set<String> fitted = new HashSet<>();
  private long messages;
  private long count;
  private boolean written;

  /** It carries on from what the spool holds already. */
  CandidateFile(Path file, Spool spool) throws IOException {
    this.file = file;
    this.spool = spool;
    spool.forEach(line -> isNew(CandidateMessages.candidate(MessageSorter.message(line))));
  }

  /** Takes a message of its topic; one that has been delivered before is dropped. */
  void add(String message) throws IOException {
    Candidate candidate = CandidateMessages.candidate(message);
    if (isNew(candidate)) {
      spool.add(MessageSorter.line(candidate, message));
    }
  }

  /** The ids of those that have a best fit. */
  Set<String> fitted() {
    return Collections.unmodifiableSet(fitted);
  }

  /** Revisions included, repeats not. */
  long messages() {
    return messages;
  }

  /** Once the file is written. */
  long count() {
    return count;
  }

  /** From the best down, once the file is written. */
  List<Candidate> best() {
    return List.copyOf(best);
  }

  void complete() {
    write(file);
  }

  /** What a search that did not finish had found is kept, under a name that says so. */
  @Override
  public void close() {
    if (!written && messages > 0) {
      write(file.resolveSibling(FoundFiles.partial(String.valueOf(file.getFileName()))));
    }
  }

  private boolean isNew(Candidate candidate) {
    boolean fresh = recent.add(candidate.id() + " " + candidate.revision());
    messages += fresh ? 1 : 0;
    if (recent.size() > REMEMBERED) {
      recent.remove(recent.iterator().next());
    }
    if (candidate.origin() != null && candidate.origin().bestFit() != null) {
      fitted.add(candidate.id());
    }
    return fresh;
  }

  private void write(Path into) {
    WholeFile.writeText(
        into,
        out -> {
          spool.save();
          MessageSorter.forEach(
              spool.file,
              message -> {
                out.write(message + "\n");
                count++;
                best.add(CandidateMessages.candidate(message));
                best.sort(Comparator.comparingDouble(Candidate::rankingStatistic).reversed());
                best.subList(Math.min(BEST_KEPT, best.size()), best.size()).clear();
              });
        });
    written = true;
  }
}
