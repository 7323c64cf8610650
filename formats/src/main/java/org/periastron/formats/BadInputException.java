package org.periastron.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Supported;

/** Something that the user gave cannot be used. The message is one line, and is meant for them. */
@Supported
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    this(message, null);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message.replaceAll("[\\p{Cntrl}\\s]+", " ").strip(), cause);
  }

  /** Runs a step that checks values, and blames a refusal on the place they came from. */
  public static <T> T at(Object place, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(place + ": " + e.getMessage(), e);
    }
  }

  /** Returns the size of a file that exists, can be read and is not empty. */
  public static long requireFile(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file
              + (Files.isDirectory(file)
                  ? ": this is a folder, not a file"
                  : Files.exists(file)
                      ? ": this is not an ordinary file"
                      : ": there is no such file"));
    }
    if (!Files.isReadable(file)) {
      throw new BadInputException(file + ": permission to read it is denied");
    }
    long size = file.toFile().length();
    if (size == 0) {
      throw new BadInputException(file + ": the file is empty");
    }
    return size;
  }

  /** Refuses a file whose reading would take more bytes than Java's heap has. */
  public static void requireHeap(Path file, long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new BadInputException(
          "%s: reading it needs a heap of at least %d MB, and Java has %d MB; raise -Xmx, in PERIASTRON_JAVA_OPTS"
              .formatted(file, bytes >> 20, heap >> 20));
    }
  }
}
