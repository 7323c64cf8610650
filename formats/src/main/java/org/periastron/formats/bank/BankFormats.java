package org.periastron.formats.bank;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.ligolw.TableReader;
import org.periastron.formats.table.BankOrigin;
import org.periastron.formats.table.BankTable;
import org.periastron.formats.table.StoredBank;
import org.periastron.formats.text.Words;
import org.periastron.waveform.bank.Template;

/** Reads and writes a bank in any of its formats, with what it records of its origin. */
public final class BankFormats {
  private BankFormats() {}

  /** The format is told by the content. {@code notes} is told of what is ignored or assumed. */
  public static StoredBank read(Path file, Consumer<String> notes) {
    return switch (FileKind.of(file)) {
      case HDF5 -> new StoredBank(PycbcBank.read(file, notes), PycbcBank.origin(file));
      case XML -> new StoredBank(readLigoLw(file, notes), Optional.empty());
      case FRAME -> throw new BadInputException(file + ": this is strain, not a bank");
      // A title or a comment can make a table look like any other text.
      default -> BankTable.read(file, notes);
    };
  }

  /**
   * A bank's origin. It is empty for a file that cannot be read, of which reading it then
   * complains.
   */
  public static Optional<BankOrigin> origin(Path file) {
    try {
      return FileKind.of(file) == FileKind.HDF5 ? PycbcBank.origin(file) : BankTable.origin(file);
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }

  /**
   * Writes PyCBC HDF5 if the name ends as PyCBC expects of that, and otherwise CSV.
   *
   * @param lowHertz for PyCBC's f_lower, if the bank has no origin
   */
  public static void write(Path file, StoredBank bank, double lowHertz) {
    if (file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(hdf5?|h5)")) {
      PycbcBank.write(file, bank, bank.origin().map(BankOrigin::lowFrequency).orElse(lowHertz));
    } else {
      BankTable.write(file, bank);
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
