package org.periastron.formats.frame;

import java.util.zip.CRC32;

/**
 * The checksum of POSIX cksum. It has the polynomial of zlib's CRC, with the bits in the other
 * order, a start from zero, and the length added at the end. So the JDK's CRC, which the processor
 * speeds up, does the work on mirrored bytes.
 */
final class Checksum {
  private static final byte[] MIRRORED = new byte[256];

  static {
    for (int b = 0; b < MIRRORED.length; b++) {
      MIRRORED[b] = (byte) (Integer.reverse(b) >>> 24);
    }
  }

  private final CRC32 crc = new CRC32();
  private final byte[] work = new byte[4096];
  private long length;

  Checksum() {
    reset();
  }

  void reset() {
    crc.reset();
    // These cancel the ones that zlib's register starts with.
    crc.update(new byte[] {-1, -1, -1, -1});
    length = 0;
  }

  void add(byte[] bytes, int count) {
    for (int from = 0; from < count; from += work.length) {
      int part = Math.min(work.length, count - from);
      for (int i = 0; i < part; i++) {
        work[i] = MIRRORED[bytes[from + i] & 0xff];
      }
      crc.update(work, 0, part);
    }
    length += count;
  }

  /** The sum of all since the last reset, which it must be followed by. */
  int finish() {
    for (long rest = length; rest > 0; rest >>>= 8) {
      crc.update(MIRRORED[(int) (rest & 0xff)]);
    }
    return Integer.reverse((int) crc.getValue());
  }
}
