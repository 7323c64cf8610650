package org.periastron.formats.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.ligolw.TableReader;
import org.periastron.formats.text.Lines;
import org.periastron.formats.text.NumberTable;
import org.periastron.formats.text.TextFile;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.Segments;

/** A segment list as text, as LIGO_LW XML, or as the JSON of GWOSC's timeline. */
public final class SegmentFile {
  private static final int MOST_SEGMENTS = 1_000_000;
  private static final long LARGEST_BYTES = 64 << 20;

  /** Stands for the detector of segments that name none. */
  private static final String ANY = "";

  /** The name of the answer among the flags that a query of the segment database writes. */
  private static final String RESULT = "RESULT";

  /** Each column of text is rounded, so a duration may be this many seconds off. */
  private static final double ROUNDING = 0.011;

  private final Path file;

  /** By detector, and then by the name of their flag. */
  private final Map<String, Map<String, List<Interval>>> flags = new TreeMap<>();

  private int count;

  /**
   * Reads a file, whose format is told by its content. An empty file has no segments.
   *
   * @throws BadInputException if it is no segment list, or is too long
   */
  public SegmentFile(Path file) {
    this.file = file;
    if (!Files.isRegularFile(file) || file.toFile().length() > 0) {
      switch (FileKind.of(file)) {
        case XML -> readXml();
        case JSON -> readJson();
        case FRAME, HDF5, OTHER ->
            throw new BadInputException(
                file
                    + ": this is not a segment list, which comes as text, LIGO_LW XML or GWOSC's JSON");
        default -> readText();
      }
    }
  }

  /** Whether it has segments for all detectors, or a flag of this detector. */
  public boolean bearsOn(String detector) {
    return flags.isEmpty() || !flagsOf(detector).isEmpty();
  }

  /** The time in any of a detector's flags, as a file of vetoes means it. */
  public Segments union(String detector) {
    return Segments.of(flagsOf(detector).values().stream().flatMap(List::stream));
  }

  /**
   * The time in a detector's only flag.
   *
   * @throws BadInputException if it has several
   */
  public Segments only(String detector) {
    Set<String> names = flagsOf(detector).keySet();
    if (names.size() > 1) {
      throw new BadInputException(
          "%s: it has the flags %s for %s; save just the one that says what to search"
              .formatted(file, names, detector));
    }
    return union(detector);
  }

  private Map<String, List<Interval>> flagsOf(String detector) {
    Map<String, List<Interval>> own = new TreeMap<>(flags.getOrDefault(ANY, Map.of()));
    own.putAll(flags.getOrDefault(detector, Map.of()));
    return own.containsKey(RESULT) ? Map.of(RESULT, own.get(RESULT)) : own;
  }

  private List<Interval> flag(String detector, String name) {
    return flags
        .computeIfAbsent(detector, none -> new TreeMap<>())
        .computeIfAbsent(name, none -> new ArrayList<>());
  }

  private Interval counted(BigDecimal start, BigDecimal end) {
    Require.between("the number of segments", ++count, 1, MOST_SEGMENTS);
    if (end.compareTo(start) < 0) {
      throw new IllegalArgumentException(
          "the segment ends at "
              + end
              + ", before its start at "
              + start
              + "; the columns must be a start and an end");
    }
    return new Interval(GpsTime.of(start), GpsTime.of(end));
  }

  private void readText() {
    boolean wordy = false;
    try (Lines lines = new Lines(file, LARGEST_BYTES)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        String content = NumberTable.content(line);
        if (NumberTable.isRow(content, count == 0)) {
          flag(ANY, "").add(BadInputException.at(lines.place(), () -> segment(content)));
        } else {
          wordy |= content.matches(".*\\d{6}.*") && !content.startsWith("%") && count == 0;
        }
      }
    }
    if (count == 0 && wordy) {
      throw new BadInputException(file + ": no line is a start and an end in GPS seconds");
    }
  }

  /** From start and end; with a duration after them, or a number before them, or both. */
  private Interval segment(String line) {
    List<BigDecimal> cells =
        NumberTable.cells(line).stream().map(cell -> Words.decimal("a time", cell)).toList();
    if (cells.size() == 2) {
      return counted(cells.get(0), cells.get(1));
    }
    for (int start = 0; start < 2 && start + 2 < cells.size(); start++) {
      double duration = cells.get(start + 1).doubleValue() - cells.get(start).doubleValue();
      if (Math.abs(duration - cells.get(start + 2).doubleValue()) < ROUNDING) {
        return counted(cells.get(start), cells.get(start + 1));
      }
    }
    if (cells.size() == 3 && cells.get(0).doubleValue() <= MOST_SEGMENTS) {
      return counted(cells.get(1), cells.get(2));
    }
    throw new IllegalArgumentException(
        Words.quoted(line) + " is not a start and an end, with or without their true duration");
  }

  private void readJson() {
    boolean found = false;
    try (JsonParser json = new JsonFactory().createParser(TextFile.open(file, LARGEST_BYTES))) {
      while (json.nextToken() != null) {
        if (json.currentToken() == JsonToken.START_ARRAY && "segments".equals(json.currentName())) {
          found = true;
          while (json.nextToken() == JsonToken.START_ARRAY) {
            json.nextToken();
            BigDecimal start = Words.decimal("a start", json.getText());
            json.nextToken();
            flag(ANY, "").add(counted(start, Words.decimal("an end", json.getText())));
            found &= json.nextToken() == JsonToken.END_ARRAY;
          }
          found &= json.currentToken() == JsonToken.END_ARRAY;
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          file
              + ": "
              + (e instanceof IOException ? "this is cut off, or is not JSON" : e.getMessage()),
          e);
    }
    if (!found) {
      throw new BadInputException(file + ": it has no list 'segments' of starts and ends");
    }
  }

  private void readXml() {
    Map<String, List<List<Interval>>> byId = new HashMap<>();
    TableReader.readIfThere(
        file,
        "segment_definer",
        row -> {
          Require.between("the number of flags", byId.size(), 0, MOST_SEGMENTS / 100.0);
          List<String> detectors =
              Pattern.compile("[A-Z]\\d")
                  .matcher(text(row, "ifos"))
                  .results()
                  .map(MatchResult::group)
                  .toList();
          byId.put(
              text(row, "segment_def_id"),
              (detectors.isEmpty() ? List.of(ANY) : detectors)
                  .stream().map(detector -> flag(detector, text(row, "name"))).toList());
        });
    TableReader.read(
        file,
        "segment",
        row -> {
          Interval segment = counted(time(row, "start_time"), time(row, "end_time"));
          List<List<Interval>> own =
              byId.isEmpty() ? List.of(flag(ANY, "")) : byId.get(text(row, "segment_def_id"));
          if (own == null) {
            throw new IllegalArgumentException("a segment belongs to no row of segment_definer");
          }
          own.forEach(list -> list.add(segment));
        });
  }

  private static BigDecimal time(Map<String, TableReader.Cell> row, String column) {
    String nanoseconds = text(row, column + "_ns");
    return BigDecimal.valueOf(Words.wholeNumber(column, text(row, column)))
        .add(
            BigDecimal.valueOf(
                nanoseconds.isEmpty() ? 0 : Words.wholeNumber(column + "_ns", nanoseconds), 9));
  }

  private static String text(Map<String, TableReader.Cell> row, String column) {
    return row.containsKey(column) ? row.get(column).text() : "";
  }
}
