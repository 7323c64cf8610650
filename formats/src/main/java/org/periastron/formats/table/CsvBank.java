package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.periastron.contract.Supported;
import org.periastron.formats.text.Columns;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.Row;
import org.periastron.waveform.bank.FittingFactors;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** A bank as a CSV file, one template a row. */
@Supported
public final class CsvBank {
  static final String HEADER = "mass1,mass2,spin1z,spin2z,eccentricity,f_ref";

  private CsvBank() {}

  /** A template's id is its row, from 0. {@code warnings} is told of columns that are ignored. */
  public static List<Template> read(Path file, Consumer<String> warnings) {
    return BankTable.read(file, warnings).templates();
  }

  public static void write(Path file, List<Template> bank) {
    BankTable.write(file, new StoredBank(bank, Optional.empty()));
  }

  /** The signals of a check of a bank, as a bank with two more columns. */
  public static void writeFits(Path file, List<FittingFactors.Fit> fits) {
    CsvTable.write(
        file,
        HEADER + ",template_id,fitting_factor",
        fits.stream().map(fit -> CsvTable.line(line(fit.signal()), fit.best().id(), fit.match())));
  }

  static String line(Template template) {
    Binary binary = template.binary();
    return CsvTable.line(
        binary.mass1(),
        binary.mass2(),
        binary.spin1z(),
        binary.spin2z(),
        template.eccentricity(),
        template.referenceFrequency());
  }

  static Columns columns() {
    return new Columns()
        .require("mass1", "m1")
        .require("mass2", "m2")
        .allow("spin1z", "s1z", "chi1")
        .allow("spin2z", "s2z", "chi2")
        .allow("eccentricity", "ecc", "e", "e0", "e20")
        .allow("f_ref");
  }

  static Template template(Row row) {
    Binary binary =
        new Binary(
            row.number("mass1"),
            row.number("mass2"),
            row.number("spin1z", 0),
            row.number("spin2z", 0));
    return new Template(
        row.index(),
        binary,
        row.number("eccentricity", 0),
        row.number("f_ref", Template.USUAL_REFERENCE_FREQUENCY));
  }
}
