package org.periastron.benchmarks.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.periastron.cli.Periastron;
import org.periastron.formats.table.CsvBank;

/**
 * Does what each line of its input asks, and answers with a figure. It uses only what every build
 * has.
 */
public final class Probe {
  /** Its answers start with this, since libraries print too. */
  static final String ANSWER = "= ";

  private static final int SECONDS = 16;

  private Probe() {}

  public static void main(String[] args) throws IOException {
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    TimedFilter filter = null;
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] words = line.split("\t", -1);
      if (words[0].equals("load")) {
        filter = new TimedFilter(CsvBank.read(Path.of(words[1]), note -> {}), List.of(2, 3, 4));
      }
      System.out.println(
          ANSWER
              + switch (words[0]) {
                case "load" -> Objects.requireNonNull(filter).readyMicroseconds;
                case "bytes" -> Objects.requireNonNull(filter).bytesPerTemplate();
                case "filter" -> Objects.requireNonNull(filter).search(SECONDS);
                default -> throw new IllegalArgumentException(line);
              });
    }
  }

  /** Runs a command, and returns its seconds of processor time. */
  static double command(String... words) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    double before = TimedFilter.processSeconds();
    if (Periastron.run(out, out, words) != 0) {
      throw new IllegalStateException(said.toString());
    }
    return TimedFilter.processSeconds() - before;
  }
}
