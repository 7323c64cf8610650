package org.periastron.formats.bank;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32;
import org.periastron.waveform.bank.Template;

/** Pins a bank that has been released. */
public final class BankChecksum {
  private BankChecksum() {}

  /**
   * The CRC-32 of the rows of its CSV file, as big-endian floats. Doubles would not do, because the
   * last bit of a power or a logarithm may differ between processors.
   */
  public static long of(List<Template> bank) {
    CRC32 checksum = new CRC32();
    for (Template template : bank) {
      checksum.update(
          ByteBuffer.allocate(6 * Float.BYTES)
              .putFloat((float) template.binary().mass1())
              .putFloat((float) template.binary().mass2())
              .putFloat((float) template.binary().spin1z())
              .putFloat((float) template.binary().spin2z())
              .putFloat((float) template.eccentricity())
              .putFloat((float) template.referenceFrequency())
              .array());
    }
    return checksum.getValue();
  }
}
