package org.periastron.formats.bank;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.hdf5.Hdf5;
import org.periastron.formats.hdf5.PycbcTable;
import org.periastron.formats.table.BankOrigin;
import org.periastron.formats.table.StoredBank;
import org.periastron.waveform.bank.Template;

/** PyCBC's bank: a {@link PycbcTable} of templates. */
public final class PycbcBank {

  private PycbcBank() {}

  /** The columns that say what a template is, by PyCBC's names. */
  public static Map<String, ToDoubleFunction<Template>> columns() {
    Map<String, ToDoubleFunction<Template>> columns = new LinkedHashMap<>();
    columns.put("mass1", template -> template.binary().mass1());
    columns.put("mass2", template -> template.binary().mass2());
    columns.put("spin1z", template -> template.binary().spin1z());
    columns.put("spin2z", template -> template.binary().spin2z());
    columns.put("eccentricity", Template::eccentricity);
    columns.put("f_ref", Template::referenceFrequency);
    return columns;
  }

  /**
   * A template_hash. PyCBC's own leaves the eccentricity out, so rows of an eccentric bank would
   * clash.
   */
  public static long hash(Template template) {
    ByteBuffer values = ByteBuffer.allocate(columns().size() * Double.BYTES);
    columns().values().forEach(column -> values.putDouble(column.applyAsDouble(template) + 0.0));
    return UUID.nameUUIDFromBytes(values.array()).getMostSignificantBits();
  }

  static List<Template> read(Path file, Consumer<String> notes) {
    return Hdf5.read(file, hdf -> readRows(file, hdf)).finish(notes);
  }

  static Optional<BankOrigin> origin(Path file) {
    return Hdf5.read(
        file,
        hdf ->
            Optional.ofNullable(hdf.getAttribute(BankOrigin.MODEL))
                .map(
                    model ->
                        BankOrigin.of(
                            String.valueOf(model.getData()),
                            lowFrequency(hdf),
                            Optional.ofNullable(hdf.getAttribute(BankOrigin.COARSE))
                                .map(text -> String.valueOf(text.getData()))
                                .orElse(""))));
  }

  private static double lowFrequency(HdfFile hdf) {
    return new PycbcTable(hdf)
        .value("f_lower", 0)
        .orElseThrow(() -> new IllegalArgumentException("it has no f_lower"));
  }

  static void write(Path file, StoredBank stored, double lowHertz) {
    List<Template> bank = stored.templates();
    Map<String, Object> datasets = new LinkedHashMap<>();
    columns()
        .forEach((name, column) -> datasets.put(name, bank.stream().mapToDouble(column).toArray()));
    datasets.put("f_lower", bank.stream().mapToDouble(template -> lowHertz).toArray());
    datasets.put("template_hash", bank.stream().mapToLong(PycbcBank::hash).toArray());
    WholeFile.write(
        file,
        draft -> {
          try (WritableHdfFile out = HdfFile.write(draft)) {
            datasets.forEach(out::putDataset);
            stored
                .origin()
                .ifPresent(origin -> out.putAttribute(BankOrigin.MODEL, origin.modelName()));
            stored
                .origin()
                .map(BankOrigin::coarseText)
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> out.putAttribute(BankOrigin.COARSE, text));
            out.putAttribute(PycbcTable.LISTED, datasets.keySet().toArray(String[]::new));
          }
        });
  }

  private static TemplateRows readRows(Path file, HdfFile hdf) {
    PycbcTable table = new PycbcTable(hdf);
    if (!table.has("mass1") || !table.has("mass2")) {
      throw new IllegalArgumentException("it has no mass1 and mass2, so it is not a PyCBC bank");
    }
    BadInputException.requireHeap(file, StoredBank.BYTES_A_ROW * table.rows());
    TemplateRows rows = new TemplateRows(file);
    IntStream.range(0, table.rows()).forEach(row -> rows.add(name -> table.value(name, row)));
    return rows;
  }
}
