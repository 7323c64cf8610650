package org.periastron.formats.frame;

import java.io.IOException;
import java.util.zip.ZipException;

/**
 * Unpacks differences that are stored with only as many bits as each block of them needs.
 *
 * <p>Bits fill each word from its low end. The first 16 give the size of a block. A block starts
 * with its width less one, or 0 if it is all zeros; then each value has that width, and is raised
 * by 2^(width - 1) - 1.
 */
final class ZeroSuppression {
  private final WordStream words;
  private final int blockSize;
  private long word;
  private int bitsLeft;
  private int width;
  private int leftInBlock;

  ZeroSuppression(WordStream words) throws IOException {
    this.words = words;
    blockSize = (int) take(Short.SIZE);
    if (blockSize == 0) {
      throw new ZipException("its blocks are empty");
    }
  }

  long next() throws IOException {
    if (leftInBlock == 0) {
      int stored = (int) take(Integer.numberOfTrailingZeros(words.bits()));
      width = stored == 0 ? 0 : stored + 1;
      leftInBlock = blockSize;
    }
    leftInBlock--;
    return width == 0 ? 0 : take(width) - ((1L << (width - 1)) - 1);
  }

  private long take(int count) throws IOException {
    long value = 0;
    for (int have = 0; have < count; ) {
      if (bitsLeft == 0) {
        word = words.next();
        bitsLeft = words.bits();
      }
      int part = Math.min(count - have, bitsLeft);
      value |= (word & (-1L >>> (Long.SIZE - part))) << have;
      word >>>= part;
      bitsLeft -= part;
      have += part;
    }
    return value;
  }
}
