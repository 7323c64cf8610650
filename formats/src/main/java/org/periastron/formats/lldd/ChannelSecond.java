package org.periastron.formats.lldd;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.periastron.contract.Require;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;

/**
 * One GPS second of some channels, which a live source hands to a {@link FrameFeed} in place of a
 * frame file. A feed may save its bytes.
 *
 * @param channels each channel's samples, with NaN for a missing sample
 */
public record ChannelSecond(long gpsSecond, Map<String, double[]> channels) {
  public static final int MOST_SAMPLES = 65_536;

  private static final byte[] MARK = "SECOND 1".getBytes(StandardCharsets.US_ASCII);

  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.write(MARK);
      out.writeLong(gpsSecond);
      for (Map.Entry<String, double[]> channel : new TreeMap<>(channels).entrySet()) {
        out.writeUTF(channel.getKey());
        out.writeInt(channel.getValue().length);
        ByteBuffer samples = ByteBuffer.allocate(Double.BYTES * channel.getValue().length);
        samples.asDoubleBuffer().put(channel.getValue());
        out.write(samples.array());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static boolean isOne(byte[] message) {
    return Arrays.equals(message, 0, Math.min(MARK.length, message.length), MARK, 0, MARK.length);
  }

  /**
   * Reads what {@link #encode} wrote.
   *
   * @throws IllegalArgumentException if it is damaged
   */
  static Recording read(byte[] message) {
    List<Series> series = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(message))) {
      in.skipNBytes(MARK.length);
      GpsTime start = GpsTime.of(in.readLong(), 0);
      while (in.available() > 0) {
        String name = in.readUTF();
        int count =
            (int)
                Require.between(
                    "the sample rate",
                    in.readInt(),
                    1,
                    Math.min(MOST_SAMPLES, in.available() / Double.BYTES));
        double[] samples = new double[count];
        ByteBuffer.wrap(in.readNBytes(Double.BYTES * count)).asDoubleBuffer().get(samples);
        series.add(
            new Series(
                name,
                start,
                count,
                count,
                "",
                "float64",
                (from, length) -> Arrays.copyOfRange(samples, (int) from, (int) from + length)));
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("the second is cut off", e);
    }
    return new Recording("the second", "live channels", true, series);
  }
}
