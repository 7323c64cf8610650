package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.periastron.formats.text.Columns;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.TextFile;
import org.periastron.waveform.bank.Template;

/** A bank as a CSV file, with the two columns of its {@link BankOrigin} if it has one. */
public final class BankTable {
  private static final String LOW_FREQUENCY = "f_lower";

  /** In characters. No file is cut to a head this short. */
  private static final int SHORT = 4096;

  private BankTable() {}

  public static StoredBank read(Path file, Consumer<String> warnings) {
    return read(file, TextFile.read(file), warnings);
  }

  /** The origin of the rows at the head of the file, so that a large bank need not be read. */
  public static Optional<BankOrigin> origin(Path file) {
    if (!recordsItsOrigin(file)) {
      return Optional.empty();
    }
    String head = TextFile.head(file);
    // The head may end within a row, unless it is the whole of a short file.
    String rows = head.length() < SHORT ? head : head.substring(0, head.lastIndexOf('\n') + 1);
    return read(file, rows, note -> {}).origin();
  }

  private static StoredBank read(Path file, String text, Consumer<String> warnings) {
    Columns columns = CsvBank.columns();
    boolean recorded = recordsItsOrigin(file);
    if (recorded) {
      columns.allow(BankOrigin.MODEL).allow(LOW_FREQUENCY);
    }
    Set<BankOrigin> origins = new LinkedHashSet<>();
    List<Template> templates =
        CsvTable.read(
            file,
            text,
            columns,
            warnings,
            row -> {
              if (row.has(BankOrigin.MODEL)) {
                origins.add(
                    BankOrigin.of(row.text(BankOrigin.MODEL), row.number(LOW_FREQUENCY, 20)));
              }
              if (origins.size() > 1) {
                throw new IllegalArgumentException(
                    BankOrigin.MODEL
                        + " or f_lower differs from the rows above; one search has one of each");
              }
              return CsvBank.template(row);
            });
    return new StoredBank(templates, origins.stream().findFirst());
  }

  /** Judged by the head of the file alone. */
  private static boolean recordsItsOrigin(Path file) {
    return TextFile.head(file)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[ _-]", "")
        .contains("periastronmodel");
  }

  public static void write(Path file, StoredBank bank) {
    String more =
        bank.origin()
            .map(origin -> "," + origin.lowFrequency() + "," + origin.modelName())
            .orElse("");
    CsvTable.write(
        file,
        CsvBank.HEADER + (more.isEmpty() ? "" : "," + LOW_FREQUENCY + "," + BankOrigin.MODEL),
        bank.templates().stream().map(template -> CsvBank.line(template) + more));
  }
}
