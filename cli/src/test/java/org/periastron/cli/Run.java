package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.formats.message.ResultFiles;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;

/** One run of the program in this process, and what it printed. */
public record Run(int status, String out, String err) {
  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Periastron.run(new PrintWriter(out, true), new PrintWriter(err, true), words(args));
    return new Run(status, out.toString(), err.toString());
  }

  /** A collection among the arguments gives a word for each of its elements. */
  static String[] words(Object... args) {
    return Arrays.stream(args)
        .flatMap(arg -> arg instanceof Collection<?> many ? many.stream() : Stream.of(arg))
        .map(Object::toString)
        .toArray(String[]::new);
  }

  public Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  void wasRefusedFor(String cause) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err.lines()).singleElement().asString().startsWith("periastron: ").contains(cause);
  }

  static List<Trigger> triggers(Path folder) {
    List<Trigger> triggers = new ArrayList<>();
    ResultFiles.readTriggers(folder, triggers::add);
    return triggers;
  }

  public static List<Candidate> candidates(Path folder) {
    return all(folder).filter(candidate -> !candidate.isSingle()).toList();
  }

  static List<Candidate> singles(Path folder) {
    return all(folder).filter(Candidate::isSingle).toList();
  }

  private static Stream<Candidate> all(Path folder) {
    List<Candidate> candidates = new ArrayList<>();
    ResultFiles.readCandidates(folder, candidates::add);
    return candidates.stream();
  }

  static Trigger loudest(List<Trigger> triggers, String detector) {
    return triggers.stream()
        .filter(trigger -> trigger.detector().equals(detector))
        .min(Trigger.LOUDEST_FIRST)
        .orElseThrow();
  }
}
