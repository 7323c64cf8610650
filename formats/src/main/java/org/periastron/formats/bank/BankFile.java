package org.periastron.formats.bank;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Supported;
import org.periastron.formats.BadInputException;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.ligolw.TableReader;
import org.periastron.formats.table.CsvBank;
import org.periastron.formats.text.Words;
import org.periastron.waveform.bank.Template;

/** A bank as CSV, PyCBC HDF5 or LIGO_LW XML. A template's id is its row, from 0. */
@Supported
public final class BankFile {
  private BankFile() {}

  /** The format is told by the content. {@code notes} is told of what is ignored or assumed. */
  public static List<Template> read(Path file, Consumer<String> notes) {
    return switch (FileKind.of(file)) {
      case HDF5 -> PycbcBank.read(file, notes);
      case XML -> readLigoLw(file, notes);
      case FRAME -> throw new BadInputException(file + ": this is strain, not a bank");
      // A title or a comment can make a table look like any other text.
      default -> CsvBank.read(file, notes);
    };
  }

  /**
   * Writes PyCBC HDF5 if the name ends as PyCBC expects of that, and otherwise CSV.
   *
   * @param lowHertz where the templates start, which only PyCBC's format records
   */
  public static void write(Path file, List<Template> bank, double lowHertz) {
    if (file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(hdf5?|h5)")) {
      PycbcBank.write(file, bank, lowHertz);
    } else {
      CsvBank.write(file, bank);
    }
  }

  private static List<Template> readLigoLw(Path file, Consumer<String> notes) {
    TemplateRows rows = new TemplateRows(file);
    // PyCBC keeps a template's low frequency in this spare column.
    TableReader.read(
        file,
        "sngl_inspiral",
        row ->
            rows.add(
                column -> number(column, row.get(column.equals("f_lower") ? "alpha6" : column))));
    return rows.finish(notes);
  }

  private static OptionalDouble number(String column, TableReader.@Nullable Cell cell) {
    if (cell == null || cell.text().isEmpty()) {
      return OptionalDouble.empty();
    }
    BigDecimal value = Words.decimal(column, cell.text());
    return OptionalDouble.of(
        cell.type().equals("real_4") ? (double) value.floatValue() : value.doubleValue());
  }
}
