package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.Columns;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.TextFile;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/** A bank as a CSV file, with the two columns of its {@link BankOrigin} if it has one. */
public final class BankTable {
  private static final String LOW_FREQUENCY = "f_lower";

  /** In characters. No file is cut to a head this short. */
  private static final int SHORT = 4096;

  private BankTable() {}

  public static StoredBank read(Path file, Consumer<String> warnings) {
    // The text is held twice, and each row becomes a template.
    BadInputException.requireHeap(file, 2 * BadInputException.requireFile(file));
    String text = TextFile.read(file);
    BadInputException.requireHeap(
        file, 2L * text.length() + StoredBank.BYTES_A_ROW * text.lines().count());
    return read(file, text, warnings, true);
  }

  /** The origin of the rows at the head of the file, so that a large bank need not be read. */
  public static Optional<BankOrigin> origin(Path file) {
    if (!names(file, BankOrigin.MODEL)) {
      return Optional.empty();
    }
    String head = TextFile.head(file);
    // The head may end within a row, unless it is the whole of a short file.
    String rows = head.length() < SHORT ? head : head.substring(0, head.lastIndexOf('\n') + 1);
    Optional<BankOrigin> origin = read(file, rows, note -> {}, false).origin();
    // One row has the region of a coarse bank. If the rows have been sorted, it may be any row.
    return names(file, BankOrigin.COARSE)
            && origin.filter(found -> found.coarseRegions().isEmpty()).isPresent()
        ? read(file, note -> {}).origin()
        : origin;
  }

  private static StoredBank read(Path file, String text, Consumer<String> warnings, boolean whole) {
    Columns columns = CsvBank.columns();
    boolean recorded = names(file, BankOrigin.MODEL);
    if (recorded) {
      columns.allow(BankOrigin.MODEL).allow(LOW_FREQUENCY).allow(BankOrigin.COARSE);
    }
    Set<BankOrigin> origins = new LinkedHashSet<>();
    Set<List<Region>> regions = new LinkedHashSet<>();
    List<Template> templates =
        CsvTable.read(
            file,
            text,
            columns,
            warnings,
            row -> {
              if (row.has(BankOrigin.MODEL)) {
                origins.add(
                    BankOrigin.of(row.text(BankOrigin.MODEL), row.number(LOW_FREQUENCY, 20), ""));
              }
              if (row.has(BankOrigin.COARSE)) {
                regions.add(RegionText.parse(row.text(BankOrigin.COARSE)));
              }
              if (regions.size() > 1) {
                throw new IllegalArgumentException(
                    BankOrigin.COARSE
                        + " differs from the rows above; coarse banks cannot be joined as files");
              }
              if (origins.size() > 1) {
                throw new IllegalArgumentException(
                    BankOrigin.MODEL
                        + " or f_lower differs from the rows above; one search has one of each");
              }
              return CsvBank.template(row);
            });
    if (whole && recorded && regions.isEmpty() && names(file, BankOrigin.COARSE)) {
      throw new BadInputException(
          file + ": no row has the " + BankOrigin.COARSE + " of this coarse bank; place it again");
    }
    List<Region> coarse = regions.stream().findFirst().orElse(List.of());
    return new StoredBank(
        templates,
        origins.stream()
            .findFirst()
            .map(origin -> new BankOrigin(origin.model(), origin.lowFrequency(), coarse)));
  }

  /** Whether a file has a column, judged by its head alone. */
  private static boolean names(Path file, String column) {
    return TextFile.head(file)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[ _-]", "")
        .contains(column.replace("_", ""));
  }

  public static void write(Path file, StoredBank bank) {
    String more =
        bank.origin()
            .map(origin -> "," + origin.lowFrequency() + "," + origin.modelName())
            .orElse("");
    String coarse = bank.origin().map(BankOrigin::coarseText).orElse("");
    List<Template> rows = bank.templates();
    CsvTable.write(
        file,
        CsvBank.HEADER
            + (more.isEmpty() ? "" : "," + LOW_FREQUENCY + "," + BankOrigin.MODEL)
            + (coarse.isEmpty() ? "" : "," + BankOrigin.COARSE),
        IntStream.range(0, rows.size())
            .mapToObj(
                row ->
                    CsvBank.line(rows.get(row))
                        + more
                        + (coarse.isEmpty() ? "" : row == 0 ? "," + coarse : ",")));
  }
}
