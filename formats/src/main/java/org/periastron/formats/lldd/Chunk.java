package org.periastron.formats.lldd;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.periastron.contract.Require;

/**
 * One Kafka message of a frame file: a header of numbers in ASCII, and some of the file's bytes.
 *
 * @param file counts the files of one run of the producer
 * @param number counts the file's chunks, from 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(
    long file, int number, int count, long gpsSecond, int fileBytes, int offset, byte[] bytes) {
  public static final int LARGEST_FILE_BYTES = 64 << 20;

  private static final int MOST_CHUNKS = 10_000;
  private static final int USUAL_BYTES = 100_000;
  private static final int HEADER_BYTES = 155;
  private static final List<String> FIELDS =
      List.of("part_id", "part_num", "part_tot", "evt_id", "evt_len", "part_off", "part_len");
  private static final Pattern HEADER =
      Pattern.compile(
          FIELDS.stream()
              .map(name -> "," + name + "=(\\d{12})")
              .collect(Collectors.joining("", "PART", "\0")));

  /**
   * Periastron's own message, after the last file of a replay. The observatories' readers pass over
   * it.
   */
  public static byte[] endMarker() {
    return "END".getBytes(StandardCharsets.US_ASCII);
  }

  public static List<Chunk> split(long file, long gpsSecond, byte[] whole) {
    int count = (whole.length + USUAL_BYTES - 1) / USUAL_BYTES;
    List<Chunk> chunks = new ArrayList<>();
    for (int from = 0; from < whole.length; from += USUAL_BYTES) {
      byte[] part = Arrays.copyOfRange(whole, from, Math.min(whole.length, from + USUAL_BYTES));
      chunks.add(new Chunk(file, chunks.size(), count, gpsSecond, whole.length, from, part));
    }
    return chunks;
  }

  /**
   * Reads a message.
   *
   * @throws IllegalArgumentException with the reason, if it is not a chunk
   */
  static Chunk decode(byte[] message) {
    Matcher header =
        HEADER.matcher(
            new String(
                message, 0, Math.min(HEADER_BYTES, message.length), StandardCharsets.ISO_8859_1));
    if (!header.matches()) {
      throw new IllegalArgumentException(
          "the message does not start with the header of an LLDD chunk");
    }
    int length = message.length - HEADER_BYTES;
    long stated = field(header, "part_len");
    Require.that(
        stated == length,
        "part_len",
        (double) stated,
        length + ", the number of bytes after the header");
    int count = field(header, "part_tot", 1, MOST_CHUNKS);
    int fileBytes = field(header, "evt_len", length, LARGEST_FILE_BYTES);
    return new Chunk(
        field(header, "part_id"),
        field(header, "part_num", 0, count - 1),
        count,
        field(header, "evt_id"),
        fileBytes,
        field(header, "part_off", 0, fileBytes - length),
        Arrays.copyOfRange(message, HEADER_BYTES, message.length));
  }

  private static long field(Matcher header, String name) {
    return Long.parseLong(header.group(1 + FIELDS.indexOf(name)));
  }

  private static int field(Matcher header, String name, int low, int high) {
    return (int) Require.between(name, (double) field(header, name), low, high);
  }

  public byte[] encode() {
    long[] values = {file, number, count, gpsSecond, fileBytes, offset, bytes.length};
    String header =
        IntStream.range(0, values.length)
            .mapToObj(i -> String.format(Locale.ROOT, ",%s=%012d", FIELDS.get(i), values[i]))
            .collect(Collectors.joining("", "PART", "\0"));
    return ByteBuffer.allocate(HEADER_BYTES + bytes.length)
        .put(header.getBytes(StandardCharsets.US_ASCII))
        .put(bytes)
        .array();
  }

  /** The count starts again with the producer, so it does not name a file by itself. */
  String fileName() {
    return "frame file " + file + " of GPS " + gpsSecond;
  }
}
