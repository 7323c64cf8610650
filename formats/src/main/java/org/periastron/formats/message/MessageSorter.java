package org.periastron.formats.message;

import com.fasterxml.sort.IteratingSorter;
import com.fasterxml.sort.SortConfig;
import com.fasterxml.sort.std.RawTextLineReader;
import com.fasterxml.sort.std.RawTextLineWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import org.apache.commons.io.function.IOConsumer;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/**
 * Keeps one of each message in a file, the last revision of a candidate, and puts them in order of
 * time, on disk. Those are two sorts, since a revision may move a candidate. Each line is an id, a
 * rank, a place in time and the message, with tabs between.
 */
public final class MessageSorter {
  private static final long MEMORY_BYTES = 16 << 20;
  private static final HexFormat HEX = HexFormat.of();

  private MessageSorter() {}

  public static String line(Candidate candidate, String message) {
    return String.join(
        "\t",
        encoded(candidate.id()),
        HEX.toHexDigits(~candidate.revision()),
        place(candidate),
        "",
        message);
  }

  public static String line(Measurement measurement, String message) {
    String id = String.valueOf(measurement.id());
    return String.join("\t", encoded(id), "", place(measurement.time(), id), "", message);
  }

  static String line(Trigger trigger, String message) {
    return String.join("\t", place(trigger), "", place(trigger), "", message);
  }

  /** The message of a line. */
  public static String message(String line) {
    return line.split("\t", 5)[4];
  }

  /** Text that sorts as triggers do in a file: by time, then detector, then template. */
  public static String place(Trigger trigger) {
    return place(trigger.time(), trigger.detector())
        + " "
        + HEX.toHexDigits(trigger.template().id());
  }

  /** Text that sorts as candidates do in a file: by time, then id. */
  static String place(Candidate candidate) {
    return place(candidate.time(), candidate.id());
  }

  private static String place(GpsTime time, String name) {
    return HEX.toHexDigits(time.totalNanoseconds() ^ Long.MIN_VALUE) + encoded(name);
  }

  /**
   * Passes on the messages of a file of such lines. What does not fit in memory goes beside it for
   * a while.
   */
  public static void forEach(Path lines, IOConsumer<String> each) throws IOException {
    Path distinct = beside(lines);
    try {
      try (Writer out = Files.newBufferedWriter(distinct)) {
        firstOfEach(lines, rest -> out.write(rest + "\n"));
      }
      firstOfEach(distinct, each);
    } finally {
      Files.delete(distinct);
    }
  }

  /** Sorts lines, and passes on what follows the first two parts in the first line of each key. */
  private static void firstOfEach(Path lines, IOConsumer<String> each) throws IOException {

    SortConfig config =
        new SortConfig()
            .withMaxMemoryUsage(MEMORY_BYTES)
            .withTempFileProvider(() -> beside(lines).toFile());
    try (InputStream in = Files.newInputStream(lines);
        IteratingSorter<byte[]> sorter =
            new IteratingSorter<>(
                config,
                RawTextLineReader.factory(),
                RawTextLineWriter.factory(),
                Arrays::compare)) {
      String last = "";
      for (Iterator<byte[]> sorted = sorter.sort(new RawTextLineReader(in)); sorted.hasNext(); ) {
        String[] parts = new String(sorted.next(), StandardCharsets.UTF_8).split("\t", 3);
        if (!parts[0].equals(last)) {
          last = parts[0];
          each.accept(parts[2]);
        }
      }
    }
  }

  private static Path beside(Path file) throws IOException {
    return Files.createTempFile(file.toAbsolutePath().getParent(), "periastron-", ".sort");
  }

  private static String encoded(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8);
  }
}
