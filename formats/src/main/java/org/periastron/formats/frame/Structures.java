package org.periastron.formats.frame;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.periastron.formats.BadInputException;

/**
 * Walks through the structures of a frame file, and checks their sums.
 *
 * <p>After a header of 40 bytes, each structure starts with its length, its class and its instance.
 * From version 8 on it ends with a checksum. The number of a class is the file's own choice, given
 * by an earlier structure of class 1.
 */
final class Structures implements AutoCloseable {
  private static final int FILE_HEADER = 40;
  private static final int COMMON_HEADER = 14;
  private static final int DICTIONARY = 1;

  /** For all but a vector's data. */
  private static final int LARGEST_READ = 1 << 20;

  private final FrameBytes file;
  private final InputStream in;
  private final boolean thorough;
  private final Checksum ofFile = new Checksum();
  private final Checksum ofStructure = new Checksum();
  private final Map<Integer, String> kinds = new HashMap<>();
  private final byte[] scratch = new byte[1 << 16];
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private int version;
  private long position;

  // Of the current structure.
  private long start;
  private long fieldsEnd;
  private boolean summed;
  private boolean unfinished;
  private Pointer self = new Pointer(0, 0);

  /** How one structure names another of its frame. */
  record Pointer(int kind, int instance) {
    static Pointer read(ByteBuffer fields) {
      return new Pointer(fields.getChar(), fields.getInt());
    }
  }

  /** Unless it is {@code thorough}, what is skipped is neither read nor checked. */
  Structures(FrameBytes file, boolean thorough) throws IOException {
    this.file = file;
    this.thorough = thorough;
    in = file.from(0);
  }

  static String string(ByteBuffer fields) {
    byte[] bytes = new byte[fields.getChar()];
    fields.get(bytes);
    return text(bytes);
  }

  /** The next field of this structure. */
  String string() throws IOException {
    return text(read(read(2).getChar()).array());
  }

  private static String text(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.substring(0, (text + '\0').indexOf('\0')).replaceAll("\\p{Cntrl}", " ");
  }

  /** Moves to the next structure; false once the file's end has been checked. */
  boolean next() throws IOException {
    if (position == 0) {
      readFileHeader();
    }
    while (true) {
      finish();
      readCommonHeader();
      if (self.kind == DICTIONARY) {
        ByteBuffer fields = rest();
        String name = string(fields);
        kinds.put((int) fields.getChar(), name);
      } else if (kind().equals("FrEndOfFile")) {
        checkEnd();
        return false;
      } else if (kinds.containsKey(self.kind)) {
        return true;
      }
    }
  }

  /** The name of this structure's class; empty if the file has not given it. */
  String kind() {
    return kinds.getOrDefault(self.kind, "");
  }

  String format() {
    return "GWF frame, version "
        + version
        + (order == ByteOrder.BIG_ENDIAN ? ", big-endian" : ", little-endian");
  }

  int version() {
    return version;
  }

  Pointer self() {
    return self;
  }

  long position() {
    return position;
  }

  /** The next bytes of this structure. */
  ByteBuffer read(long count) throws IOException {
    requireInside(count > LARGEST_READ ? -1 : count);
    return take((int) count);
  }

  /** All its fields that are left, once its sum has been checked. */
  ByteBuffer rest() throws IOException {
    ByteBuffer fields = read(fieldsEnd - position);
    finish();
    return fields;
  }

  void skip(long count) throws IOException {
    requireInside(count);
    if (thorough) {
      for (long left = count; left > 0; left -= scratch.length) {
        fill(scratch, (int) Math.min(left, scratch.length));
      }
    } else if (count > 0) {
      in.skipNBytes(count);
      position += count;
      summed = false;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void readFileHeader() throws IOException {
    ByteBuffer header = take(FILE_HEADER);
    version = header.get(5);
    if (header.getInt(0) != 0x49475744) {
      throw new BadInputException(file.name() + ": this is not a frame file");
    }
    if (version != 6 && version != 8 && version != 9) {
      throw new BadInputException(
          file.name()
              + ": the frame file has version "
              + version
              + "; only versions 6, 8 and 9 can be read");
    }
    order = header.getShort(12) == 0x1234 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (header.order(order).getInt(14) != 0x12345678 || header.getLong(18) != 0x0123456789abcdefL) {
      throw file.damaged("its header shows no byte order");
    }
  }

  private void readCommonHeader() throws IOException {
    start = position;
    ofStructure.reset();
    ByteBuffer header = take(COMMON_HEADER);
    long length = header.getLong();
    summed = version >= 8 && header.get() != 0;
    self = new Pointer(version >= 8 ? header.get() & 0xff : header.getChar(), header.getInt());
    int trailer = version >= 8 ? Integer.BYTES : 0;
    if (length < COMMON_HEADER + trailer) {
      throw file.damaged("the structure at byte " + start + " has an impossible length");
    }
    if (length > file.size() - start) {
      throw cutOff();
    }
    fieldsEnd = start + length - trailer;
    unfinished = true;
  }

  private void finish() throws IOException {
    if (unfinished) {
      unfinished = false;
      skip(fieldsEnd - position);
      int sum = ofStructure.finish();
      if (version >= 8 && take(Integer.BYTES).getInt() != sum && summed) {
        throw file.damaged("the checksum of the structure at byte " + start + " is wrong");
      }
    }
  }

  /** The last structure has a sum of the whole file, or 0 if none was made. */
  private void checkEnd() throws IOException {
    int stored;
    int sum;
    if (version >= 8) {
      // That sum comes after the structure's own, and covers all before it.
      fieldsEnd -= Integer.BYTES;
      finish();
      sum = ofFile.finish();
      stored = take(Integer.BYTES).getInt();
    } else {
      // It is made with zeros in its own place.
      boolean made = read(16).getInt(12) != 0;
      byte[] field = IOUtils.toByteArray(in, Integer.BYTES);
      position += field.length;
      ofFile.add(new byte[field.length], field.length);
      finish();
      sum = ofFile.finish();
      stored = made ? ByteBuffer.wrap(field).order(order).getInt() : 0;
    }
    if (thorough && stored != 0 && stored != sum) {
      throw file.damaged("the checksum of the whole file is wrong");
    }
    if (position != file.size()) {
      throw file.damaged("it goes on after its end, at byte " + position);
    }
  }

  private void requireInside(long count) {
    if (count < 0 || count > fieldsEnd - position) {
      throw file.damaged("the fields of the structure at byte " + start + " do not fit it");
    }
  }

  private ByteBuffer take(int count) throws IOException {
    byte[] bytes = new byte[count];
    fill(bytes, count);
    return ByteBuffer.wrap(bytes).order(order);
  }

  private void fill(byte[] bytes, int count) throws IOException {
    if (in.readNBytes(bytes, 0, count) < count) {
      throw cutOff();
    }
    ofFile.add(bytes, count);
    ofStructure.add(bytes, count);
    position += count;
  }

  private BadInputException cutOff() {
    return new BadInputException(
        "%s: the frame file is cut off or damaged, at byte %s of %s"
            .formatted(file.name(), start, file.size()));
  }
}
