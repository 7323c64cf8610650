package org.periastron.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.periastron.formats.WholeFile;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.formats.message.MessageSorter;
import org.periastron.formats.message.ResultFiles;
import org.periastron.search.measurement.Measurement;

/**
 * Collects each measurement once into one file, in order of time. Messages wait in a spool, and are
 * sorted on disk.
 */
final class MeasurementFile implements Closeable {
  private final Path file;
  private final Spool spool;
  private final Set<String> ids = new HashSet<>();
  private boolean written;

  /** It carries on from what the spool holds already. */
  MeasurementFile(Path file, Spool spool) throws IOException {
    this.file = file;
    this.spool = spool;
    spool.forEach(
        line -> ids.add(MeasurementMessages.measurement(MessageSorter.message(line)).id()));
  }

  void add(String message) throws IOException {
    Measurement measurement = MeasurementMessages.measurement(message);
    if (ids.add(measurement.id())) {
      spool.add(MessageSorter.line(measurement, message));
    }
  }

  /** The ids of the candidates that it has. */
  Set<String> ids() {
    return Collections.unmodifiableSet(ids);
  }

  void complete() {
    write(file);
  }

  /** What a search that did not finish had measured is kept, under a name that says so. */
  @Override
  public void close() {
    if (!written && !ids.isEmpty()) {
      write(file.resolveSibling(FoundFiles.partial(ResultFiles.MEASUREMENTS)));
    }
  }

  private void write(Path into) {
    WholeFile.writeText(
        into,
        out -> {
          spool.save();
          MessageSorter.forEach(spool.file, message -> out.write(message + "\n"));
        });
    written = true;
  }
}
