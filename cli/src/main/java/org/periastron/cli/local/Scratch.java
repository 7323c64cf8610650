package org.periastron.cli.local;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/** A temporary folder. One that a killed process has left is removed when the next is made. */
final class Scratch implements AutoCloseable {
  private static final String PREFIX = "periastron-";

  /**
   * The process's id. It is written once the folder is locked, and serves where there are no locks.
   */
  private static final String OWNER = "owner";

  final Path folder;
  private final FolderLock lock;

  Scratch() throws IOException {
    folder = Files.createTempDirectory(PREFIX);
    lock = FolderLock.take(folder).orElseThrow();
    Files.writeString(folder.resolve(OWNER), Long.toString(ProcessHandle.current().pid()));
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(folder.resolveSibling(""), PREFIX + "[0-9]*")) {
      others.forEach(Scratch::removeIfLeft);
    }
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(folder.toFile());
    IOUtils.closeQuietly(lock);
  }

  private static void removeIfLeft(Path other) {
    try {
      if (Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
          && ProcessHandle.of(Long.parseLong(Files.readString(other.resolve(OWNER)))).isEmpty()) {
        Optional<FolderLock> free = FolderLock.take(other);
        if (free.isPresent()) {
          FileUtils.deleteQuietly(other.toFile());
          free.get().close();
        }
      }
    } catch (IOException | NumberFormatException notOurs) {
      // It is another user's, or no scratch folder at all.
    }
  }
}
