package org.periastron.formats.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.hdf5.Hdf5;
import org.periastron.formats.hdf5.PycbcTable;
import org.periastron.formats.ligolw.TableReader;
import org.periastron.formats.text.Columns;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.TextFile;
import org.periastron.formats.text.Words;
import org.periastron.search.simulation.Injection;
import org.periastron.waveform.bank.Template;

/**
 * Injections in any of their formats: a table of text, sim_inspiral, HDF5 of PyCBC or the LVK, or
 * bilby's JSON.
 */
public final class InjectionFile {
  /** Where the LVK's layout keeps its columns. */
  public static final String LVK_GROUP = "cbc_waveform_params";

  private static final String LVK_REFERENCE = "f22_ref_spin";

  /** In any format but a table of text, which has the limit of all text. */
  private static final int MOST_ROWS = 250_000;

  private final Path file;
  private final Columns columns = InjectionRows.columns();
  private final Set<String> remarks = new LinkedHashSet<>();

  private InjectionFile(Path file) {
    this.file = file;
  }

  /** The format is told by the content. {@code notes} is told of what is ignored. */
  public static List<Injection> read(Path file, Consumer<String> notes) {
    InjectionFile reader = new InjectionFile(file);
    List<Injection> injections =
        switch (FileKind.of(file)) {
          case HDF5 ->
              Hdf5.read(
                  file,
                  hdf ->
                      reader.rowsOf(
                          new PycbcTable(
                              hdf.getChildren().get(LVK_GROUP) instanceof Group group
                                  ? group
                                  : hdf)));
          case XML -> reader.readSimInspiral();
          case JSON -> reader.readBilby();
          default ->
              CsvTable.read(
                  file,
                  TextFile.read(file),
                  reader.columns,
                  notes,
                  row -> InjectionRows.injection(row, reader.remarks::add));
        };
    reader.remarks.forEach(remark -> notes.accept(file + ": " + remark));
    return injections;
  }

  private List<Injection> rowsOf(PycbcTable table) {
    List<String> names = table.names();
    return injections(
        table.rows(),
        row -> {
          Map<String, String> cells = new TreeMap<>();
          names.forEach(
              name -> cells.put(name, Double.toString(table.value(name, row).orElseThrow())));
          double reference =
              PycbcTable.referenceFrequency(
                      name ->
                          table.value(
                              name.equals("f_ref") && table.has(LVK_REFERENCE)
                                  ? LVK_REFERENCE
                                  : name,
                              row))
                  .orElse(Template.USUAL_REFERENCE_FREQUENCY);
          cells.put("f_ref", Double.toString(reference));
          cells.keySet().removeAll(List.of("f_lower", LVK_REFERENCE));
          return cells;
        });
  }

  /** A list for each parameter, as bilby_pipe writes a data frame; or a number for each. */
  private List<Injection> readBilby() {
    JsonNode root;
    try {
      root = new ObjectMapper().readTree(TextFile.read(file));
    } catch (JsonProcessingException e) {
      throw new BadInputException(file + ": it is not JSON: " + e.getOriginalMessage(), e);
    }
    JsonNode frame = root.has("injections") ? root.get("injections") : root;
    JsonNode table = frame.has("content") ? frame.get("content") : frame;
    return injections(
        Math.max(1, table.valueStream().mapToInt(JsonNode::size).max().orElse(0)),
        row -> {
          Map<String, String> cells = new TreeMap<>();
          table.forEachEntry(
              (name, column) ->
                  cells.put(name, (column.isArray() ? column.path(row) : column).asText()));
          return cells;
        });
  }

  private List<Injection> readSimInspiral() {
    List<Injection> injections = new ArrayList<>();
    TableReader.read(
        file,
        "sim_inspiral",
        row -> {
          requireFew(injections.size() + 1);
          Map<String, String> cells = new TreeMap<>();
          row.forEach((name, cell) -> cells.put(name, cell.text()));
          // The standard table has dozens of columns that are nearly always 0.
          cells
              .entrySet()
              .removeIf(
                  cell ->
                      cell.getValue().isEmpty()
                          || (cell.getValue().matches("0(\\.0*)?")
                              && !cell.getKey().contains("end_time")));
          injections.add(injection(injections.size(), cells));
        });
    requireFew(injections.size());
    return injections;
  }

  private List<Injection> injections(int count, IntFunction<Map<String, String>> cells) {
    requireFew(count);
    return IntStream.range(0, count)
        .mapToObj(row -> injection(row, BadInputException.at(file, () -> cells.apply(row))))
        .toList();
  }

  private Injection injection(int row, Map<String, String> cells) {
    Consumer<String> unknown =
        name -> remarks.add("the column " + Words.quoted(name) + " is ignored");
    return BadInputException.at(
        file + ", injection " + row,
        () -> InjectionRows.injection(columns.row(row, cells, unknown), remarks::add));
  }

  private void requireFew(int count) {
    BadInputException.at(
        file, () -> Require.between("the number of injections", count, 1, MOST_ROWS));
  }
}
