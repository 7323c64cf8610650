package org.periastron.formats.frame;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.IOSupplier;
import org.periastron.formats.BadInputException;

/** A frame file on disk or in memory. {@code name} is for messages. */
record FrameBytes(String name, long size, IOSupplier<InputStream> opener) {

  static FrameBytes of(Path file) {
    return new FrameBytes(
        file.toString(), BadInputException.requireFile(file), () -> Files.newInputStream(file));
  }

  static FrameBytes of(String name, byte[] bytes) {
    return new FrameBytes(name, bytes.length, () -> new ByteArrayInputStream(bytes));
  }

  InputStream from(long offset) throws IOException {
    InputStream in = new BufferedInputStream(opener.get(), 1 << 14);
    try {
      in.skipNBytes(offset);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    return in;
  }

  BadInputException damaged(String how) {
    return new BadInputException(name + ": the frame file is damaged: " + how);
  }

  BadInputException unreadable(IOException problem) {
    return new BadInputException(name + ": it cannot be read: " + problem.getMessage(), problem);
  }
}
