package org.periastron.formats.message;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;

/**
 * The triggers or the candidates of a folder, each once and in order of time, in bounded memory. A
 * search writes them so. Messages that were saved from Kafka may be in any order, may repeat, and
 * hold every revision, so they are sorted first.
 */
public final class DistinctMessages<T> {
  /** In order of time, the revisions of one candidate are within so many messages of each other. */
  private static final int REMEMBERED = 4096;

  private final Consumer<Consumer<T>> file;
  private final Function<T, String> line;
  private final Function<String, T> decode;
  private String lastPlace = "";
  private boolean inOrder = true;

  private DistinctMessages(
      Consumer<Consumer<T>> file,
      Consumer<T> seen,
      Function<T, String> place,
      Function<T, String> id,
      Function<T, String> line,
      Function<String, T> decode) {
    this.file = file;
    this.line = line;
    this.decode = decode;
    Set<String> recent = new LinkedHashSet<>();
    file.accept(
        message -> {
          seen.accept(message);
          String here = place.apply(message);
          inOrder &= recent.add(id.apply(message)) && lastPlace.compareTo(here) < 0;
          lastPlace = here;
          if (recent.size() > REMEMBERED) {
            recent.remove(recent.iterator().next());
          }
        });
  }

  /**
   * It reads the file through, and so refuses one that is damaged.
   *
   * @param seen is given every message of that reading, repeats too
   */
  static DistinctMessages<Trigger> triggers(Path folder, Consumer<Trigger> seen) {
    return new DistinctMessages<>(
        each -> ResultFiles.readTriggers(folder, each),
        seen,
        MessageSorter::place,
        Trigger::id,
        trigger -> MessageSorter.line(trigger, ResultMessages.encode(trigger)),
        ResultMessages::trigger);
  }

  /** The same for the last revisions of the candidates and the singles. Each kind is in order. */
  public static DistinctMessages<Candidate> candidates(Path folder) {
    return ranked(each -> ResultFiles.readCandidates(folder, each));
  }

  /** And of the early warnings, in order of their mergers. */
  public static DistinctMessages<Candidate> warnings(Path folder) {
    return ranked(each -> ResultFiles.readWarnings(folder, each));
  }

  private static DistinctMessages<Candidate> ranked(Consumer<Consumer<Candidate>> file) {
    return new DistinctMessages<>(
        file,
        candidate -> {},
        // The singles are read after all the coincident candidates.
        candidate -> (candidate.isSingle() ? "1" : "0") + MessageSorter.place(candidate),
        Candidate::id,
        candidate -> MessageSorter.line(candidate, CandidateMessages.encode(candidate)),
        CandidateMessages::candidate);
  }

  /** Whether the file has each message once and in order, so that nothing need be sorted. */
  boolean isInOrder() {
    return inOrder;
  }

  public void forEach(Consumer<T> each) {
    if (inOrder) {
      file.accept(each);
      return;
    }
    try {
      Path lines = Files.createTempFile("periastron-", ".sort");
      try {
        try (Writer out = Files.newBufferedWriter(lines)) {
          file.accept(message -> Uncheck.run(() -> out.write(line.apply(message) + "\n")));
        }
        MessageSorter.forEach(lines, message -> each.accept(decode.apply(message)));
      } finally {
        Files.delete(lines);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot sort the messages: " + e.getMessage(), e);
    }
  }
}
