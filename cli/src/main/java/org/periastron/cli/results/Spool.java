package org.periastron.cli.results;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.periastron.formats.BadInputException;

/** A file that messages wait in, a line each, until their search ends. */
final class Spool implements Closeable {
  final Path file;
  private final FileOutputStream out;
  private final Writer writer;

  /** Cuts the file back to the length that is saved under its name, or to nothing. */
  Spool(Path file, Map<String, Long> lengths) throws IOException {
    this.file = file;
    long length = lengths.getOrDefault(name(), 0L);
    if (file.toFile().length() < length) {
      throw new BadInputException(
          file + ": this is missing or cut off; search again with --overwrite");
    }
    // A stream, because an interrupt would close a channel with the last lines unwritten.
    out = new FileOutputStream(file.toFile(), true);
    out.getChannel().truncate(length);
    writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  String name() {
    return String.valueOf(file.getFileName());
  }

  void add(String line) throws IOException {
    writer.write(line + "\n");
  }

  /** Puts all on the disk, and returns the length. */
  long save() throws IOException {
    writer.flush();
    out.getFD().sync();
    return Files.size(file);
  }

  void forEach(Consumer<String> each) throws IOException {
    try (Stream<String> lines = Files.lines(file)) {
      lines.forEach(each);
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
