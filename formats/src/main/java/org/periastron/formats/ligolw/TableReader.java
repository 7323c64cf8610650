package org.periastron.formats.ligolw;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.ProxyReader;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.TextFile;
import org.periastron.formats.text.Words;

/**
 * Reads the rows of one table of a LIGO_LW file, plain or gzipped, without holding the file. The
 * DOCTYPE is passed over: nothing is fetched, and no entity is defined.
 */
public final class TableReader {
  private static final long LARGEST_BYTES = 2048L << 20;

  /** The parser holds a whole tag or comment at once, but only a little of a table's text. */
  private static final int LONGEST_MARKUP = 1 << 22;

  private static final int MOST_COLUMNS = 1000;
  private static final int DEEPEST = 100;

  private final String wanted;
  private final Consumer<Map<String, Cell>> each;
  private final Map<String, String> types = new LinkedHashMap<>();
  private int sinceEvent;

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
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", DEEPEST);
    try (Reader text = TextFile.open(file, LARGEST_BYTES)) {
      return reader.readDocument(factory.createXMLStreamReader(reader.guarded(text)));
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException cause) {
        throw TextFile.unreadable(file, cause);
      }
      throw new BadInputException(
          file
              + (e.getLocation() == null ? "" : " line " + e.getLocation().getLineNumber())
              + ": this is cut off, or is not valid XML: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
          e);
    } catch (MissingResourceException e) {
      // The JDK has no message for a stray character in a DOCTYPE.
      throw new BadInputException(file + ": this is not valid XML", e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private boolean readDocument(XMLStreamReader xml) throws XMLStreamException {
    int found = 0;
    boolean inside = false;
    while (xml.hasNext()) {
      int event = next(xml);
      if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("Table")) {
        inside = name(xml).equals(wanted);
        found += inside ? 1 : 0;
        if (found > 1) {
          throw new IllegalArgumentException("it has more than one table " + wanted);
        }
      } else if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals("Table")) {
        inside = false;
      } else if (inside && event == XMLStreamConstants.START_ELEMENT) {
        readPart(xml);
      }
    }
    return found > 0;
  }

  private void readPart(XMLStreamReader xml) throws XMLStreamException {
    if (xml.getLocalName().equals("Column")) {
      if (types.put(name(xml), attribute(xml, "Type", "")) != null) {
        throw new IllegalArgumentException(
            "the column " + Words.quoted(name(xml)) + " is there twice");
      }
      Require.between("the number of columns", types.size(), 1, MOST_COLUMNS);
    } else if (xml.getLocalName().equals("Stream")) {
      String delimiter = attribute(xml, "Delimiter", ",");
      if (!attribute(xml, "Type", "Local").equals("Local")
          || xml.getAttributeValue(null, "Encoding") != null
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
      for (int event = next(xml); event != XMLStreamConstants.END_ELEMENT; event = next(xml)) {
        if (event == XMLStreamConstants.START_ELEMENT
            || event == XMLStreamConstants.ENTITY_REFERENCE) {
          throw new IllegalArgumentException("there is markup among the rows of " + wanted);
        }
        if (xml.isCharacters()) {
          cells.add(xml.getText());
        }
      }
      cells.finish();
    }
  }

  private int next(XMLStreamReader xml) throws XMLStreamException {
    sinceEvent = 0;
    return xml.next();
  }

  private Reader guarded(Reader text) {
    return new ProxyReader(text) {
      @Override
      protected void afterRead(int count) {
        sinceEvent += count;
        if (sinceEvent > LONGEST_MARKUP) {
          throw new IllegalArgumentException(
              "a tag or comment may have at most " + LONGEST_MARKUP + " characters");
        }
      }
    };
  }

  /** Older files put the names of tables before a name, and ":table" after a table's. */
  private static String name(XMLStreamReader xml) {
    String name =
        attribute(xml, "Name", "").strip().toLowerCase(Locale.ROOT).replaceFirst(":table$", "");
    return name.substring(name.lastIndexOf(':') + 1);
  }

  private static String attribute(XMLStreamReader xml, String name, String fallback) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), fallback);
  }
}
