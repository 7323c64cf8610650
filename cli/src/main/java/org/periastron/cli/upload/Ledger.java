package org.periastron.cli.upload;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;

/**
 * What has been sent to one destination, and how far the topics have been read: a folder with a
 * JSON file for each event. Each is on the disk, whole, before the next step.
 */
final class Ledger {
  private static final int VERSION = 1;
  private static final String POSITIONS = "positions.json";
  private static final String EVENT = ".event.json";
  private static final String PAIR = ".measurement.json";
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private final Path folder;

  /**
   * One event.
   *
   * @param revision the last that has been dealt with
   * @param sent null if the destination has none of it
   * @param refused the message of its last revision, if the destination would not take that
   */
  record Entry(
      int version, String id, int revision, @Nullable Sent sent, @Nullable String refused) {
    Entry(String id, int revision, @Nullable Sent sent, @Nullable String refused) {
      this(VERSION, id, revision, sent, refused);
    }
  }

  /**
   * What the destination has of an event.
   *
   * @param name its name there
   * @param triggers their ids
   * @param farHertz null if it has been demoted
   */
  record Sent(String name, List<String> triggers, @Nullable Double farHertz) {}

  /**
   * An event's message as it was sent, and its measurement. They come by different topics, in
   * either order, so the first waits here for the second. Both are dropped once the measurement has
   * been sent.
   */
  record Pair(
      int version, String id, @Nullable String event, @Nullable String measurement, boolean done) {
    Pair(String id, @Nullable String event, @Nullable String measurement, boolean done) {
      this(VERSION, id, event, measurement, done);
    }
  }

  /** The next offset of each partition. */
  record Positions(int version, Map<String, Long> offsets) {}

  /** In a folder of its own, named by a checksum of the destination and the topics. */
  Ledger(Path parent, String identity) throws IOException {
    folder =
        Files.createDirectories(
            parent.resolve(checksum(identity.getBytes(StandardCharsets.UTF_8)).toString()));
  }

  /** The first 16 bytes of a SHA-256, which is also what GraceDB calls a content id. */
  static UUID checksum(byte[] content) {
    try {
      ByteBuffer hash = ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(content));
      return new UUID(hash.getLong(), hash.getLong());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** Empty if the ledger is new. */
  Optional<Map<String, Long>> positions() {
    return read(folder.resolve(POSITIONS), Positions.class).map(Positions::offsets);
  }

  void save(Map<String, Long> offsets) {
    write(folder.resolve(POSITIONS), new Positions(VERSION, offsets));
  }

  Optional<Entry> entry(String id) {
    return read(fileOf(id, EVENT), Entry.class);
  }

  void save(Entry entry) {
    write(fileOf(entry.id, EVENT), entry);
  }

  Pair pair(String id) {
    return read(fileOf(id, PAIR), Pair.class).orElse(new Pair(id, null, null, false));
  }

  void save(Pair pair) {
    write(fileOf(pair.id, PAIR), pair);
  }

  /** Those whose last revision was refused. */
  List<Entry> refused() throws IOException {
    return all(EVENT, Entry.class).stream().filter(entry -> entry.refused != null).toList();
  }

  List<Pair> pairs() throws IOException {
    return all(PAIR, Pair.class);
  }

  private <T> List<T> all(String suffix, Class<T> form) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(suffix))
          .sorted()
          .flatMap(file -> read(file, form).stream())
          .toList();
    }
  }

  /** An id comes from a message, so it is not trusted as a name. */
  private Path fileOf(String id, String suffix) {
    return folder.resolve(checksum(id.getBytes(StandardCharsets.UTF_8)) + suffix);
  }

  private static <T> Optional<T> read(Path file, Class<T> form) {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      JsonNode json = JSON.readTree(file.toFile());
      if (json.path("version").asInt() != VERSION) {
        throw new IOException("it is not of version " + VERSION);
      }
      return Optional.of(JSON.treeToValue(json, form));
    } catch (IOException e) {
      throw new BadInputException(
          file
              + ": this is damaged, or is of a later release; without it, an event may be sent again",
          e);
    }
  }

  private static void write(Path file, Record content) {
    WholeFile.writeDurably(file, Uncheck.get(() -> JSON.writeValueAsBytes(content)));
  }
}
