package org.periastron.formats.ligolw;

import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.GpsTime;

/** Writes the tables, series and parameters of a LIGO_LW document, in the order given. */
public final class DocumentWriter {
  private static final String DOCTYPE =
      "<!DOCTYPE LIGO_LW SYSTEM \"http://ldas-sw.ligo.caltech.edu/doc/ligolwAPI/html/ligolw_dtd.txt\">";

  private final XMLStreamWriter xml;
  private int depth;

  /** A step that writes part of a document. */
  @FunctionalInterface
  public interface Content {
    void write(DocumentWriter document) throws XMLStreamException;
  }

  /** A table's row, with its cells by the names of their columns. */
  public static final class Row {
    private final Map<String, @Nullable Object> cells = new HashMap<>();

    public Row with(String column, @Nullable Object value) {
      cells.put(column, value);
      return this;
    }

    private String line(List<String> columns) {
      return columns.stream().map(name -> cell(cells.get(name))).collect(Collectors.joining(","));
    }
  }

  private DocumentWriter(XMLStreamWriter xml) {
    this.xml = xml;
  }

  /** A whole document, in UTF-8. */
  public static byte[] document(Content content) {
    StringWriter out = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      xml.writeStartDocument("utf-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeDTD(DOCTYPE);
      DocumentWriter document = new DocumentWriter(xml);
      document.open("LIGO_LW");
      content.write(document);
      document.close();
      xml.writeCharacters("\n");
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("a document's elements do not nest", e);
    }
    return out.toString().getBytes(StandardCharsets.UTF_8);
  }

  public void group(String name, Content content) throws XMLStreamException {
    open("LIGO_LW", "Name", name);
    content.write(this);
    close();
  }

  /**
   * A table. A column that a row lacks is null there.
   *
   * @param columns each type, such as real_8, followed by the names that have it, all with spaces
   *     between
   */
  public void table(String name, String columns, List<Row> rows) throws XMLStreamException {
    open("Table", "Name", name + ":table");
    List<String> names = new ArrayList<>();
    String type = "";
    for (String word : Pattern.compile("\\s+").splitAsStream(columns.strip()).toList()) {
      if (word.matches("(int|real)_\\d[su]?|lstring|char_v")) {
        type = word;
      } else {
        names.add(word);
        leaf("Column", "", "Name", word, "Type", type);
      }
    }
    open("Stream", "Name", name + ":table", "Type", "Local", "Delimiter", ",");
    rows(rows.stream().map(row -> row.line(names)), ",");
    close();
    close();
  }

  public void parameter(String name, String type, Object value) throws XMLStreamException {
    leaf("Param", value.toString(), "Name", name + ":param", "Type", type);
  }

  /** The content of a group that LAL reads as a complex time series. */
  public void timeSeries(
      String name, GpsTime start, double spacing, double[] real, double[] imaginary)
      throws XMLStreamException {
    series(name, "", start, "Time,Real,Imaginary", "s", spacing, real, imaginary);
  }

  /** The same for a real frequency series from 0 Hz. */
  public void frequencySeries(
      String name, String unit, GpsTime epoch, double spacing, double[] values)
      throws XMLStreamException {
    series(name, unit, epoch, "Frequency,Real", "s^-1", spacing, values);
  }

  private void series(
      String name,
      String unit,
      GpsTime epoch,
      String headings,
      String axisUnit,
      double spacing,
      double[]... columns)
      throws XMLStreamException {
    leaf("Time", epoch.toString(), "Type", "GPS", "Name", "epoch");
    leaf("Param", "0", "Name", "f0:param", "Type", "real_8", "Unit", "s^-1");
    open("Array", "Name", name + ":array", "Type", "real_8", "Unit", unit);
    leaf(
        "Dim",
        Integer.toString(columns[0].length),
        "Name",
        headings.substring(0, headings.indexOf(',')),
        "Unit",
        axisUnit,
        "Start",
        "0",
        "Scale",
        Double.toString(spacing));
    leaf("Dim", Integer.toString(columns.length + 1), "Name", headings);
    open("Stream", "Type", "Local", "Delimiter", " ");
    rows(
        IntStream.range(0, columns[0].length).mapToObj(i -> i * spacing + " " + values(columns, i)),
        " ");
    close();
    close();
  }

  private static String values(double[][] columns, int row) {
    return Arrays.stream(columns)
        .map(column -> Double.toString(column[row]))
        .collect(Collectors.joining(" "));
  }

  private void rows(Stream<String> rows, String delimiter) throws XMLStreamException {
    String indent = "\n" + "\t".repeat(depth);
    String text = rows.collect(Collectors.joining(delimiter + indent, indent, ""));
    // A null in the very last place shows only by a delimiter after it.
    xml.writeCharacters(text.endsWith(delimiter) ? text + delimiter : text);
  }

  private static String cell(@Nullable Object value) {
    return value instanceof String text
        ? '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"'
        : Objects.toString(value, "");
  }

  private void open(String tag, String... attributes) throws XMLStreamException {
    start(tag, attributes);
    depth++;
  }

  private void close() throws XMLStreamException {
    depth--;
    xml.writeCharacters("\n" + "\t".repeat(depth));
    xml.writeEndElement();
  }

  private void leaf(String tag, String text, String... attributes) throws XMLStreamException {
    start(tag, attributes);
    xml.writeCharacters(text);
    xml.writeEndElement();
  }

  private void start(String tag, String... attributes) throws XMLStreamException {
    xml.writeCharacters("\n" + "\t".repeat(depth));
    xml.writeStartElement(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i], attributes[i + 1]);
    }
  }
}
