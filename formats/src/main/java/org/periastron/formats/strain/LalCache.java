package org.periastron.formats.strain;

import java.math.BigDecimal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.Lines;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;

/**
 * A LAL cache: a line for each file, with its observatory, description, GPS start, duration and
 * URL.
 */
final class LalCache {
  private static final Pattern URL =
      Pattern.compile("([A-Za-z][A-Za-z0-9+.-]+):(?://([^/]*))?(/.*)");

  private LalCache() {}

  /**
   * The files that may hold some of an interval. A relative path starts from the cache's folder.
   */
  static List<Path> read(Path cache, Interval wanted) {
    List<Path> files = new ArrayList<>();
    try (Lines lines = new Lines(cache, 256L << 20)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        String[] fields = line.strip().split("\\s+", 5);
        if (!line.isBlank() && !fields[0].startsWith("#")) {
          BadInputException.at(lines.place(), () -> entry(cache, fields, wanted))
              .ifPresent(files::add);
        }
      }
    }
    return files;
  }

  private static Optional<Path> entry(Path cache, String[] fields, Interval wanted) {
    if (fields.length < 5) {
      throw new IllegalArgumentException(
          "a cache's line has five fields, like: H H1_HOFT 1126259446 32 file://localhost/data/name.gwf");
    }
    if (!fields[2].equals("-") && !fields[3].equals("-")) {
      BigDecimal start = Words.decimal("the GPS start", fields[2]);
      if (!wanted.overlaps(
          new Interval(
              GpsTime.of(start),
              GpsTime.of(start.add(Words.decimal("the duration", fields[3])))))) {
        return Optional.empty();
      }
    }
    Path file = locate(cache, fields[4]);
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException("there is no file " + file);
    }
    return Optional.of(file);
  }

  private static Path locate(Path cache, String text) {
    Matcher url = URL.matcher(text);
    if (!url.matches()) {
      return cache.resolveSibling(text);
    }
    if (!url.group(1).equalsIgnoreCase("file")
        || !List.of("", "localhost").contains(Objects.requireNonNullElse(url.group(2), ""))) {
      throw new IllegalArgumentException(
          Words.quoted(text) + " is not a file on this machine; fetch it, and list the copy");
    }
    // Some writers escape the path, as a URL should, and some do not.
    Path literal = Path.of(url.group(3));
    return Files.exists(literal)
        ? literal
        : Path.of(URLDecoder.decode(url.group(3).replace("+", "%2B"), StandardCharsets.UTF_8));
  }
}
