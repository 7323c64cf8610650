package org.periastron.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A bearer token, such as a SciToken. No message of this class holds a token. */
public final class BearerToken {
  /** RFC 6750's characters. */
  private static final Pattern TOKEN = Pattern.compile("[\\w.~+/-]+=*");

  private static final int LONGEST = 65_536;

  private BearerToken() {}

  public static String read(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException(
          "the token's file is missing or cannot be read; give its path, not the token itself");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return parse(file.toString(), new String(in.readNBytes(LONGEST), StandardCharsets.UTF_8));
    }
  }

  /** {@code place} is what an error calls the text. */
  public static String parse(String place, String text) throws IOException {
    String token = text.replace("\ufeff", "").strip();
    if (!TOKEN.matcher(token).matches()) {
      throw new IOException(place + ": this must hold one bearer token, and nothing else");
    }
    return token;
  }
}
