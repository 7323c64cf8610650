package org.periastron.waveform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.periastron.waveform.noise.NoiseCurve;

/** The checkout, and the reference data from other people that may lie beside it. */
public final class SharedData {
  private SharedData() {}

  public static Path checkout() {
    return Path.of(System.getProperty("periastron.checkout", "..")).toAbsolutePath().normalize();
  }

  /** A file under ../shared, for a test that is marked {@link NeedsSharedData}. */
  public static Path file(String name) {
    new Folder().requireDeclared();
    return Folder.path().resolve(name);
  }

  /** The condition behind {@link NeedsSharedData}. */
  static final class Folder extends Prerequisite {
    Folder() {
      super(NeedsSharedData.class);
    }

    private static Path path() {
      return checkout().resolveSibling("shared");
    }

    @Override
    protected Optional<String> absence() {
      return Files.isDirectory(path())
          ? Optional.empty()
          : Optional.of("the reference data is not at " + path());
    }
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
