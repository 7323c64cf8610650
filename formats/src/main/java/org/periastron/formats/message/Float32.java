package org.periastron.formats.message;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.periastron.contract.Require;

/** A series as little-endian float32 bytes. */
final class Float32 {
  private Float32() {}

  static byte[] bytes(float[] values) {
    byte[] bytes = new byte[Float.BYTES * values.length];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    return bytes;
  }

  static float[] values(byte[] bytes) {
    Require.that(
        bytes.length % Float.BYTES == 0,
        "the size of a float32 series",
        bytes.length,
        "a multiple of 4 bytes");
    float[] values = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
    return values;
  }
}
