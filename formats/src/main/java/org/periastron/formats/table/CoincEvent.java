package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.ligolw.TableReader;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * What any pipeline's coinc.xml says of its event, from the loudest row of sngl_inspiral.
 *
 * @param template that row's, as a circular template; null if the row has only a chirp mass
 */
public record CoincEvent(GpsTime time, double chirpMass, @Nullable Template template) {
  /** The rows of one event lie within this many seconds of each other. */
  private static final double ONE_EVENT = 1;

  private static final int MOST_ROWS = 100;

  /** Refuses a file that is damaged, or that holds no event or several. */
  public static CoincEvent read(Path file) {
    BadInputException.requireFile(file);
    List<Map<String, TableReader.Cell>> rows = new ArrayList<>();
    TableReader.read(
        file,
        "sngl_inspiral",
        row -> {
          rows.add(row);
          Require.that(
              rows.size() <= MOST_ROWS,
              "the count of rows of sngl_inspiral",
              rows.size(),
              "at most " + MOST_ROWS + ", of one event");
        });
    return BadInputException.at(file, () -> of(rows));
  }

  private static CoincEvent of(List<Map<String, TableReader.Cell>> rows) {
    List<Map<String, TableReader.Cell>> timed =
        rows.stream().filter(row -> number(row, "end_time") > 0).toList();
    if (timed.isEmpty()) {
      throw new IllegalArgumentException("its table sngl_inspiral has no row with an end_time");
    }
    Map<String, TableReader.Cell> loudest =
        Collections.max(timed, Comparator.comparingDouble(row -> number(row, "snr")));
    if (timed.stream()
        .anyMatch(row -> Math.abs(time(row).secondsSince(time(loudest))) > ONE_EVENT)) {
      throw new IllegalArgumentException(
          "it holds more than one event; give the time and the chirp mass of one with --time and --chirp-mass");
    }
    if (number(loudest, "mass1") > 0 && number(loudest, "mass2") > 0) {
      Binary binary =
          new Binary(
              number(loudest, "mass1"),
              number(loudest, "mass2"),
              number(loudest, "spin1z"),
              number(loudest, "spin2z"));
      return new CoincEvent(time(loudest), binary.chirpMass(), new Template(0, binary, 0));
    }
    return new CoincEvent(
        time(loudest),
        Require.positive("mchirp, in a row without mass1 and mass2,", number(loudest, "mchirp")),
        null);
  }

  private static GpsTime time(Map<String, TableReader.Cell> row) {
    return GpsTime.of((long) number(row, "end_time"), (long) number(row, "end_time_ns"));
  }

  /** 0 if the column is absent, or has no value. */
  private static double number(Map<String, TableReader.Cell> row, String column) {
    TableReader.Cell cell = row.get(column);
    return cell == null || cell.text().isBlank() || Words.isMissing(cell.text())
        ? 0
        : Words.decimal(column, cell.text()).doubleValue();
  }
}
