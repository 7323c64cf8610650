package org.periastron.formats;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;

/** Writes a file so that it appears whole or not at all. */
public final class WholeFile {
  private WholeFile() {}

  /** The step writes to a hidden name beside the file, which is then moved into its place. */
  public static void write(Path file, IOConsumer<Path> step) {
    Path draft =
        file.resolveSibling(
            "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
    try {
      try {
        step.accept(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  /** Removes what a killed process left of its attempts to write some files in a folder. */
  public static void removeDrafts(Path folder, List<String> names) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (names.contains(
            String.valueOf(file.getFileName()).replaceFirst("^\\.(.+)\\.\\d+\\.tmp$|.*", "$1"))) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** The bytes are on the disk itself before they take the place of an earlier file. */
  public static void writeDurably(Path file, byte[] bytes) {
    write(
        file,
        draft -> {
          try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            out.write(bytes);
            out.getFD().sync();
          }
        });
  }

  public static void writeText(Path file, IOConsumer<Writer> step) {
    write(
        file,
        draft -> {
          try (Writer writer = Files.newBufferedWriter(draft)) {
            step.accept(writer);
          }
        });
  }
}
