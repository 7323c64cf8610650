package org.periastron.formats.frame;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.io.IOUtils;

/** Unsigned words of one size and byte order, from a stream. */
final class WordStream implements AutoCloseable {
  private final InputStream in;
  private final int bytes;
  private final ByteBuffer buffer;

  WordStream(InputStream in, int bytes, ByteOrder order) {
    this.in = in;
    this.bytes = bytes;
    buffer = ByteBuffer.allocate(1 << 14).order(order).limit(0);
  }

  int bits() {
    return Byte.SIZE * bytes;
  }

  long next() throws IOException {
    if (!buffer.hasRemaining()) {
      buffer.clear().limit(in.readNBytes(buffer.array(), 0, buffer.capacity()));
    }
    if (buffer.remaining() < bytes) {
      throw new EOFException();
    }
    return switch (bytes) {
      case 1 -> Byte.toUnsignedLong(buffer.get());
      case 2 -> buffer.getChar();
      case 4 -> Integer.toUnsignedLong(buffer.getInt());
      default -> buffer.getLong();
    };
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(in);
  }
}
