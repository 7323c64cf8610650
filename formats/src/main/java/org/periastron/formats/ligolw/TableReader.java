package org.periastron.formats.ligolw;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.Words;

/** Reads the rows of one table of a LIGO_LW file, plain or gzipped, without holding the file. */
public final class TableReader {

  private static final int MOST_COLUMNS = 1000;

  private final String wanted;
  private final Consumer<Map<String, Cell>> each;
  private final Map<String, String> types = new LinkedHashMap<>();

  /** One value, and the type of its column, such as real_4. The text of a null is empty. */
  public record Cell(String type, String text) {}

  private TableReader(String wanted, Consumer<Map<String, Cell>> each) {
    this.wanted = wanted;
    this.each = each;
  }

  /**
   * Gives each row by the names of its columns, in lower case. A refusal by the consumer is blamed
   * on the file.
   */
  public static void read(Path file, String table, Consumer<Map<String, Cell>> each) {
    if (!readIfThere(file, table, each)) {
      throw new BadInputException(file + ": it has no LIGO_LW table " + table);
    }
  }

  /** The same for a table that may be absent. Returns whether it is there. */
  public static boolean readIfThere(Path file, String table, Consumer<Map<String, Cell>> each) {
    TableReader reader = new TableReader(table, each);
    return Markup.read(file, reader::readDocument);
  }

  private boolean readDocument(Markup xml) throws XMLStreamException {
    int found = 0;
    boolean inside = false;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT && xml.tag().equals("Table")) {
        inside = xml.name().equals(wanted);
        found += inside ? 1 : 0;
        if (found > 1) {
          throw new IllegalArgumentException("it has more than one table " + wanted);
        }
      } else if (event == XMLStreamConstants.END_ELEMENT && xml.tag().equals("Table")) {
        inside = false;
      } else if (inside && event == XMLStreamConstants.START_ELEMENT) {
        readPart(xml);
      }
    }
    return found > 0;
  }

  private void readPart(Markup xml) throws XMLStreamException {
    if (xml.tag().equals("Column")) {
      if (types.put(xml.name(), xml.attribute("Type", "")) != null) {
        throw new IllegalArgumentException(
            "the column " + Words.quoted(xml.name()) + " is there twice");
      }
      Require.between("the number of columns", types.size(), 1, MOST_COLUMNS);
    } else if (xml.tag().equals("Stream")) {
      String delimiter = xml.attribute("Delimiter", ",");
      if (!xml.attribute("Type", "Local").equals("Local")
          || !xml.attribute("Encoding", "").isEmpty()
          || delimiter.length() != 1
          || types.isEmpty()) {
        throw new IllegalArgumentException(
            "the table "
                + wanted
                + " must have columns, and its rows as delimited text in the file itself");
      }
      List<String> names = List.copyOf(types.keySet());
      List<String> kinds = List.copyOf(types.values());
      StreamCells cells =
          new StreamCells(
              delimiter.charAt(0),
              names.size(),
              row -> {
                Map<String, Cell> named = new HashMap<>();
                IntStream.range(0, row.size())
                    .forEach(i -> named.put(names.get(i), new Cell(kinds.get(i), row.get(i))));
                each.accept(named);
              });
      for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
        if (event == XMLStreamConstants.START_ELEMENT
            || event == XMLStreamConstants.ENTITY_REFERENCE) {
          throw new IllegalArgumentException("there is markup among the rows of " + wanted);
        }
        cells.add(xml.text());
      }
      cells.finish();
    }
  }
}
