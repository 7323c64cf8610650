package org.periastron.formats.frame;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.periastron.search.strain.RawSecond;

/** Writes small version 8 frame files, in the plainest way. */
public final class Frames {
  private static final int FRAME = 3;
  private static final int CHANNEL = 4;
  private static final int VECTOR = 5;
  private static final int END = 6;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final ByteOrder order;
  private final boolean summed;
  private int instance;

  public Frames(ByteOrder order, boolean summed) {
    this.order = order;
    this.summed = summed;
    write(
        buffer(40)
            .put(new byte[] {'I', 'G', 'W', 'D', 0, 8, 0, 2, 4, 8, 4, 8})
            .putShort((short) 0x1234)
            .putInt(0x12345678)
            .putLong(0x0123456789abcdefL)
            .putFloat((float) Math.PI)
            .putDouble(Math.PI)
            .put((byte) 0)
            .put((byte) (summed ? 1 : 0)));
    List<String> names = List.of("FrameH", "FrProcData", "FrVect", "FrEndOfFile");
    for (int i = 0; i < names.size(); i++) {
      structure(1, text(text(buffer(99), names.get(i)).putShort((short) (FRAME + i)), ""));
    }
  }

  public Frames() {
    this(ByteOrder.LITTLE_ENDIAN, true);
  }

  /** A file of one second of strain. */
  public static byte[] of(String detector, RawSecond second) {
    return new Frames()
        .frame(second.gpsSecond(), 1)
        .channel(detector + ":TEST-STRAIN", second.samples().length, second.samples())
        .bytes();
  }

  public Frames frame(long gpsSecond, double seconds) {
    structure(
        FRAME,
        text(buffer(99), "test")
            .put(new byte[12])
            .putInt((int) gpsSecond)
            .putInt(0)
            .putShort((short) 37)
            .putDouble(seconds));
    return this;
  }

  public Frames channel(String name, double rate, double... samples) {
    ByteBuffer data = buffer(8 * samples.length);
    data.asDoubleBuffer().put(samples);
    return channel(name, rate, 0, 2, samples.length, data.array());
  }

  /** Data that has been packed already, with its codes of compression and type. */
  public Frames channel(
      String name, double rate, int compression, int type, long length, byte[] data) {
    instance++;
    structure(
        CHANNEL,
        text(text(buffer(300), name), "")
            .putShort((short) 1)
            .put(new byte[48])
            .putShort((short) VECTOR)
            .putInt(instance));
    ByteBuffer vector =
        text(buffer(300 + data.length), name)
            .putShort((short) (compression + (order == ByteOrder.LITTLE_ENDIAN ? 256 : 0)))
            .putShort((short) type)
            .putLong(length)
            .putLong(data.length)
            .put(data)
            .putInt(1)
            .putLong(length)
            .putDouble(1 / rate)
            .putDouble(0);
    structure(VECTOR, text(text(vector, "s"), "").put(new byte[6]));
    return this;
  }

  public byte[] bytes() {
    ByteBuffer end =
        buffer(46).putLong(46).put((byte) (summed ? 1 : 0)).put((byte) END).put(new byte[28]);
    write(end.putInt(checksum(end.array(), end.position())));
    write(buffer(4).putInt(checksum(file.toByteArray(), file.size())));
    return file.toByteArray();
  }

  private void structure(int kind, ByteBuffer fields) {
    ByteBuffer whole =
        buffer(fields.position() + 18)
            .putLong(fields.position() + 18L)
            .put((byte) (summed ? 1 : 0))
            .put((byte) kind)
            .putInt(instance)
            .put(fields.flip());
    write(whole.putInt(checksum(whole.array(), whole.position())));
  }

  /** POSIX cksum, a bit at a time. */
  private int checksum(byte[] bytes, int count) {
    int crc = 0;
    for (int i = 0, length = count; i < count || length > 0; i++) {
      crc ^= (i < count ? bytes[i] : length) << 24;
      length >>>= i < count ? 0 : 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1) ^ (crc < 0 ? 0x04C11DB7 : 0);
      }
    }
    return summed ? ~crc : 0;
  }

  private void write(ByteBuffer bytes) {
    file.write(bytes.array(), 0, bytes.position());
  }

  private ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(order);
  }

  private static ByteBuffer text(ByteBuffer into, String text) {
    return into.putShort((short) (text.length() + 1))
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .put((byte) 0);
  }
}
