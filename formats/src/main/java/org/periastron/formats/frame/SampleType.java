package org.periastron.formats.frame;

import java.util.Arrays;
import java.util.Optional;

/** The types of a frame's vector that are real numbers. */
enum SampleType {
  INT8(0, 1),
  INT16(1, 2),
  FLOAT64(2, 8),
  FLOAT32(3, 4),
  INT32(4, 4),
  INT64(5, 8),
  UINT16(9, 2),
  UINT32(10, 4),
  UINT64(11, 8),
  UINT8(12, 1);

  final int code;
  final int bytes;

  SampleType(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  static Optional<SampleType> of(int code) {
    return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
  }

  /** The number in the low bits of a word. */
  double value(long word) {
    return switch (this) {
      case FLOAT64 -> Double.longBitsToDouble(word);
      case FLOAT32 -> Float.intBitsToFloat((int) word);
      case INT8 -> (byte) word;
      case INT16 -> (short) word;
      case INT32 -> (int) word;
      case INT64 -> (double) word;
      case UINT8, UINT16, UINT32 -> (double) (word & ~(-1L << (Byte.SIZE * bytes)));
      case UINT64 -> (double) word + (word < 0 ? 0x1p64 : 0);
    };
  }
}
