package org.periastron.formats.bank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOConsumer;
import org.periastron.formats.BadInputException;

/**
 * Files that can be made again. A file is named by a key, which stands for all that its content
 * depends on, and by the checksum of its content, so that a damaged file is not found.
 */
record CacheFolder(Path path, String extension) {

  /** A key for some values, by their text. */
  static String key(Object... parts) {
    byte[] text = Arrays.toString(parts).getBytes(StandardCharsets.UTF_8);
    return Long.toHexString(UUID.nameUUIDFromBytes(text).getMostSignificantBits());
  }

  /** Empty if there is no whole file of that key, or if the reader refuses the file. */
  <T> Optional<T> find(String key, Function<Path, T> reader) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path, key + "-*" + extension)) {
      for (Path file : files) {
        if (file.equals(named(key, file))) {
          file.toFile().setLastModified(System.currentTimeMillis());
          return Optional.of(reader.apply(file));
        }
      }
      return Optional.empty();
    } catch (IOException | BadInputException unusable) {
      return Optional.empty();
    }
  }

  /** A cache that cannot be written costs only time, so that is a note, and gives no file. */
  Optional<Path> keep(String key, String what, IOConsumer<Path> writer, Consumer<String> notes) {
    Path draft = path.resolve("draft-" + UUID.randomUUID() + extension);
    try {
      Files.createDirectories(path);
      writer.accept(draft);
      return Optional.of(Files.move(draft, named(key, draft), StandardCopyOption.ATOMIC_MOVE));
    } catch (IOException | UncheckedIOException | BadInputException unwritable) {
      FileUtils.deleteQuietly(draft.toFile());
      notes.accept(
          "%s cannot be kept in %s, so it will be made again next time; set PERIASTRON_CACHE to another folder"
              .formatted(what, path));
      return Optional.empty();
    }
  }

  private Path named(String key, Path content) throws IOException {
    return path.resolve(
        key + "-" + Long.toHexString(FileUtils.checksumCRC32(content.toFile())) + extension);
  }
}
