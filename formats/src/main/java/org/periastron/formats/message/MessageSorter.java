package org.periastron.formats.message;

import com.fasterxml.sort.IteratingSorter;
import com.fasterxml.sort.SortConfig;
import com.fasterxml.sort.std.RawTextLineReader;
import com.fasterxml.sort.std.RawTextLineWriter;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import org.periastron.formats.WholeFile;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/**
 * Puts a file of messages in order of time, on disk, and keeps one of each: the last revision of a
 * candidate. Each line is a key, a rank and the message, with tabs between.
 */
public final class MessageSorter {
  private static final long MEMORY_BYTES = 16 << 20;
  private static final HexFormat HEX = HexFormat.of();

  private MessageSorter() {}

  public static String line(Candidate candidate, String message) {
    return key(candidate.time(), candidate.id())
        + "\t"
        + HEX.toHexDigits(~candidate.revision())
        + "\t"
        + message;
  }

  static String line(Trigger trigger, String message) {
    return key(trigger.time(), trigger.detector())
        + " "
        + HEX.toHexDigits(trigger.template().id())
        + "\t\t"
        + message;
  }

  /**
   * Passes on the messages of a file of such lines. What does not fit in memory goes beside it for
   * a while.
   */
  public static void forEach(Path lines, WholeFile.Writing<String> each) throws IOException {
    SortConfig config =
        new SortConfig()
            .withMaxMemoryUsage(MEMORY_BYTES)
            .withTempFileProvider(
                () ->
                    Files.createTempFile(lines.toAbsolutePath().getParent(), "periastron-", ".sort")
                        .toFile());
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
          each.to(parts[2]);
        }
      }
    }
  }

  private static String key(GpsTime time, String name) {
    return HEX.toHexDigits(time.totalNanoseconds() ^ Long.MIN_VALUE)
        + URLEncoder.encode(name, StandardCharsets.UTF_8);
  }
}
