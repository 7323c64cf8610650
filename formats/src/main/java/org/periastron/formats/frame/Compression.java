package org.periastron.formats.frame;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.zip.InflaterInputStream;

/**
 * How a vector's words are packed. The codes are those of LIGO-T970130, which version 9 changed.
 */
record Compression(int code, Scheme scheme, ByteOrder order) {
  enum Scheme {
    RAW(""),
    ZLIB(", zlib"),
    DIFFERENCES_THEN_ZLIB(", differences and zlib"),
    ZSTD(", zstd"),
    DIFFERENCES_THEN_ZSTD(", differences and zstd"),
    SUPPRESSED(", zero suppression"),
    UNKNOWN(", compression ");

    private final String words;

    Scheme(String words) {
      this.words = words;
    }
  }

  /** The size of a word, by the code for its zero suppression before version 9. */
  private static final Map<Integer, Integer> SUPPRESSED_BYTES = Map.of(5, 2, 8, 4, 10, 8);

  static Compression of(int stored, int version, SampleType type) {
    int code = stored & ~(version < 9 ? 0x100 : 0x8000);
    Scheme scheme =
        version < 9
            ? switch (code) {
              case 0 -> Scheme.RAW;
              case 1 -> Scheme.ZLIB;
              case 3 -> Scheme.DIFFERENCES_THEN_ZLIB;
              default ->
                  SUPPRESSED_BYTES.getOrDefault(code, 0) == type.bytes
                      ? Scheme.SUPPRESSED
                      : Scheme.UNKNOWN;
            }
            : switch (code) {
              case 0 -> Scheme.RAW;
              case 1 -> Scheme.SUPPRESSED;
              case 2 -> Scheme.ZLIB;
              case 4 -> Scheme.DIFFERENCES_THEN_ZLIB;
              case 8 -> Scheme.ZSTD;
              case 16 -> Scheme.DIFFERENCES_THEN_ZSTD;
              default -> Scheme.UNKNOWN;
            };
    return new Compression(
        code, scheme, code == stored ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** Whether each word is stored as its step from the one before. */
  boolean hasDifferences() {
    return scheme != Scheme.RAW && scheme != Scheme.ZLIB && scheme != Scheme.ZSTD;
  }

  InputStream unpack(InputStream stored) throws IOException {
    return switch (scheme) {
      case ZLIB, DIFFERENCES_THEN_ZLIB -> new InflaterInputStream(stored);
      case ZSTD, DIFFERENCES_THEN_ZSTD -> new ZstdInputStreamNoFinalizer(stored);
      default -> stored;
    };
  }

  /** What follows the name of the type, for people to read. */
  @Override
  public String toString() {
    return scheme.words + (scheme == Scheme.UNKNOWN ? code : "");
  }
}
