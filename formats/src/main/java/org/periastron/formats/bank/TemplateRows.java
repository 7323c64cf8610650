package org.periastron.formats.bank;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.periastron.formats.BadInputException;
import org.periastron.formats.hdf5.PycbcTable;
import org.periastron.search.plan.TemplateColumns;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** Makes templates of rows that have PyCBC's names for their columns. */
final class TemplateRows {

  private static final List<String> IN_PLANE_SPINS =
      List.of("spin1x", "spin1y", "spin2x", "spin2y");

  private final Path file;
  private final List<Template> bank = new TemplateColumns();
  private final Set<String> remarks = new LinkedHashSet<>();

  TemplateRows(Path file) {
    this.file = file;
  }

  /** The row gives the value of a column, if it has one. */
  void add(Function<String, OptionalDouble> row) {
    if (bank.size() == PycbcTable.MOST_ROWS) {
      throw new BadInputException(
          file + ": a bank may have at most " + PycbcTable.MOST_ROWS + " templates");
    }
    bank.add(BadInputException.at(file + ", template " + bank.size(), () -> template(row)));
  }

  List<Template> finish(Consumer<String> notes) {
    if (bank.isEmpty()) {
      throw new BadInputException(file + ": the bank has no templates");
    }
    remarks.forEach(remark -> notes.accept(file + ": " + remark));
    return bank;
  }

  private Template template(Function<String, OptionalDouble> row) {
    Binary binary =
        new Binary(
            required(row, "mass1"),
            required(row, "mass2"),
            row.apply("spin1z").orElse(0),
            row.apply("spin2z").orElse(0));
    if (IN_PLANE_SPINS.stream().anyMatch(spin -> row.apply(spin).orElse(0) != 0)) {
      remarks.add("spins in the plane of the orbit are ignored");
    }
    double eccentricity = row.apply("eccentricity").orElse(0);
    double stated = row.apply("f_ref").orElse(0);
    double reference = eccentricity > 0 ? PycbcTable.referenceFrequency(row).orElse(0) : stated;
    if (stated == 0 && eccentricity > 0) {
      remarks.add(
          "with no f_ref, an eccentricity is taken to be at "
              + (reference == 0 ? "20 Hz" : "f_lower"));
    }
    return new Template(
        bank.size(),
        binary,
        eccentricity,
        reference == 0 ? Template.USUAL_REFERENCE_FREQUENCY : reference);
  }

  private static double required(Function<String, OptionalDouble> row, String column) {
    return row.apply(column).orElseThrow(() -> new IllegalArgumentException("it has no " + column));
  }
}
