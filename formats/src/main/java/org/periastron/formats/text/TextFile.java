package org.periastron.formats.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.periastron.formats.BadInputException;

/** The one place where bytes become text. */
public final class TextFile {
  private static final long LARGEST_BYTES = 256L << 20;

  private TextFile() {}

  /** The file's text, with every line ending as \n and every exotic space as a plain one. */
  public static String read(Path file) {
    if (BadInputException.requireFile(file) > LARGEST_BYTES) {
      throw new BadInputException(
          file + ": a text file may have at most " + (LARGEST_BYTES >> 20) + " MB");
    }
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setPath(file)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get()) {
      byte[] bytes = in.readAllBytes();
      String text =
          in.hasBOM()
              ? new String(bytes, Charset.forName(in.getBOMCharsetName()))
              : unmarked(bytes);
      if (text.indexOf('\0') >= 0) {
        throw new BadInputException(file + ": this is not a text file");
      }
      return text.replace("\r\n", "\n")
          .replace('\r', '\n')
          .replaceAll("[\\h&&[^\\t ]]", " ")
          .replaceAll("[\\x1A\\x{200B}\\x{FEFF}]", "");
    } catch (IOException e) {
      throw new BadInputException(file + ": it cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * UTF-16 shows by the zero beside an ASCII letter; what is not UTF-8 is taken as Windows text.
   */
  private static String unmarked(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
