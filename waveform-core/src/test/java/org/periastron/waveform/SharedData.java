package org.periastron.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.periastron.waveform.noise.NoiseCurve;

/** The checkout, and the reference data from other people that may lie beside it. */
public final class SharedData {
  private SharedData() {}

  public static Path checkout() {
    return Path.of(System.getProperty("periastron.checkout", "..")).toAbsolutePath().normalize();
  }

  /** A file under ../shared. Without that folder the test is skipped, or fails if CI is true. */
  public static Path file(String name) {
    Path shared = checkout().resolveSibling("shared");
    String absent = "the reference data is not at " + shared;
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      assertThat(shared).as(absent).isDirectory();
    }
    Assumptions.assumeTrue(Files.isDirectory(shared), absent);
    return shared.resolve(name);
  }

  /** The rows of a plain CSV file, by column name. */
  public static List<Map<String, String>> rows(Path file) {
    List<String> lines = lines(file);
    String[] names = lines.get(0).split(",");
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < names.length; i++) {
        row.put(names[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }

  public static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  /** A two-column file of data/noise-curves, with its values as they stand. */
  public static NoiseCurve curve(String name) {
    List<String[]> rows =
        lines(file("data/noise-curves/" + name)).stream()
            .map(line -> line.strip().split("\\s+"))
            .toList();
    return NoiseCurve.through(
        rows.stream().mapToDouble(row -> Double.parseDouble(row[0])).toArray(),
        rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray());
  }

  public static NoiseCurve designCurve() {
    return curve("LIGO-T1800044-v5-aLIGO_DESIGN.txt");
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
