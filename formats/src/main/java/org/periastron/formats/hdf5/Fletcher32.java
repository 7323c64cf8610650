package org.periastron.formats.hdf5;

import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * HDF5's checksum filter. jHDF's own neither checks the sum nor removes it, which breaks the LZF
 * filter that comes next.
 */
final class Fletcher32 implements Filter {
  private static final int MODULUS = 65_535;

  @Override
  public int getId() {
    return 3;
  }

  @Override
  public String getName() {
    return "fletcher32";
  }

  @Override
  public byte[] decode(byte[] chunk, int[] parameters) {
    int length = chunk.length - Integer.BYTES;
    long first = 0;
    long second = 0;
    for (int i = 0; i < length; i += 2) {
      first =
          (first + ((chunk[i] & 0xFF) << 8) + (i + 1 < length ? chunk[i + 1] & 0xFF : 0)) % MODULUS;
      second = (second + first) % MODULUS;
    }
    ByteBuffer stored = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
    if (stored.getChar(length) % MODULUS != first
        || stored.getChar(length + 2) % MODULUS != second) {
      throw new HdfFilterException("a chunk does not match its checksum");
    }
    return Arrays.copyOf(chunk, length);
  }
}
