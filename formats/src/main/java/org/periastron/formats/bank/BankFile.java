package org.periastron.formats.bank;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.formats.table.BankOrigin;
import org.periastron.formats.table.StoredBank;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/** A bank as CSV, PyCBC HDF5 or LIGO_LW XML. A template's id is its row, from 0. */
@Supported
public final class BankFile {
  private BankFile() {}

  /** The format is told by the content. {@code notes} is told of what is ignored or assumed. */
  public static List<Template> read(Path file, Consumer<String> notes) {
    StoredBank bank = BankFormats.read(file, notes);
    bank.origin()
        .ifPresent(
            origin ->
                notes.accept(
                    "%s: it was placed for the model %s, from %s Hz%s"
                        .formatted(
                            file,
                            origin.modelName(),
                            Require.plain(origin.lowFrequency()),
                            origin.coarseRegions().isEmpty()
                                ? ""
                                : ". It is coarse, so its search needs withCoarseRegions(BankFile.coarseRegions(file))")));
    return new ArrayList<>(bank.templates());
  }

  /**
   * Writes PyCBC HDF5 if the name ends as PyCBC expects of that, and otherwise CSV.
   *
   * @param lowHertz where the templates start, which only PyCBC's format records
   */
  public static void write(Path file, List<Template> bank, double lowHertz) {
    BankFormats.write(file, new StoredBank(bank, Optional.empty()), lowHertz);
  }

  /** The regions that a coarse bank was placed over; none for any other bank. */
  public static List<Region> coarseRegions(Path file) {
    return BankFormats.origin(file).map(BankOrigin::coarseRegions).orElse(List.of());
  }
}
