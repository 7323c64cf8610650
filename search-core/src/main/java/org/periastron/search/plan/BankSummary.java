package org.periastron.search.plan;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.periastron.search.Cut;
import org.periastron.waveform.bank.CoarseCells;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/**
 * What every part of the search needs to know of all the templates of a bank, or of a cut. Its size
 * does not grow with the bank's.
 *
 * @param size how many templates are filtered
 * @param skipped how many were too heavy to have an inspiral in the band, or too unequal for the
 *     model
 * @param mergingInBand how many, skipped or not, are over {@link #MERGES_IN_BAND} solar masses
 * @param seconds how far back in the data any template reaches, at most
 * @param checksum the CRC-32 of the filtered templates' ids and parameters, in order of id,
 *     combined with that of any coarse regions
 * @param endsLow whether every template is cut within {@link #LOW_END_HERTZ} of the low frequency
 * @param snrShare the share of its SNR that a typical template keeps when it is cut; 1 for whole
 *     templates
 */
public record BankSummary(
    Cut cut,
    int size,
    int skipped,
    int mergingInBand,
    int seconds,
    long checksum,
    BankPrior prior,
    NoiseBins noiseBins,
    boolean endsLow,
    double snrShare)
    implements Serializable {
  /** From about this total mass, an inspiral alone has under 90% of the SNR in Advanced LIGO. */
  public static final int MERGES_IN_BAND = 25;

  static final double LOW_END_HERTZ = 100;

  /** The CRC-32 of some templates' ids and parameters. */
  public static long checksum(List<Template> templates) {
    CRC32 sum = new CRC32();
    ByteBuffer row = ByteBuffer.allocate(7 * Double.BYTES);
    for (Template template : templates) {
      row.clear().putDouble(template.id());
      // Adding zero makes -0.0 into 0.0.
      Arrays.stream(TemplateColumns.numbers(template)).forEach(value -> row.putDouble(value + 0.0));
      sum.update(row.array());
    }
    return sum.getValue();
  }

  /** The CRC-32 of a coarse bank's regions; 0 for none. */
  static long checksumOf(List<Region> regions) {
    CRC32 sum = new CRC32();
    for (Region region : regions) {
      CoarseCells.ranges(region)
          .forEach(
              range ->
                  sum.update(
                      ByteBuffer.allocate(2 * Double.BYTES)
                          .putDouble(range.low())
                          .putDouble(range.high())
                          .array()));
    }
    return sum.getValue();
  }
}
