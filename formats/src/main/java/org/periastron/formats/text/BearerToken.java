package org.periastron.formats.text;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;

/** A bearer token, such as a SciToken. No message of this class holds a token. */
public final class BearerToken {
  /** RFC 6750's characters. */
  private static final Pattern TOKEN = Pattern.compile("[\\w.~+/-]+=*");

  private static final int LONGEST = 65_536;

  private BearerToken() {}

  /**
   * Looks where ligo-gracedb and igwn-auth-utils do: the variables that name a file, those that
   * hold a token, HTCondor's folder, and the files of WLCG's bearer token discovery. A file is read
   * anew at each call, since another program renews it.
   */
  public static Optional<IOSupplier<String>> discover(Map<String, String> environment) {
    Function<String, Optional<String>> variable =
        name -> Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    Optional<Path> named =
        variable.apply("SCITOKEN_FILE").or(() -> variable.apply("BEARER_TOKEN_FILE")).map(Path::of);
    for (String name : List.of("BEARER_TOKEN", "SCITOKEN")) {
      Optional<String> held = variable.apply(name);
      if (named.isEmpty() && held.isPresent()) {
        return Optional.of(() -> parse("$" + name, held.get()));
      }
    }
    String usual = "bt_u" + new UnixSystem().getUid();
    return named
        .or(
            () ->
                Stream.of(
                        variable.apply("_CONDOR_CREDS").flatMap(BearerToken::ofCondor),
                        variable.apply("XDG_RUNTIME_DIR").map(folder -> Path.of(folder, usual)),
                        variable.apply("TMPDIR").map(folder -> Path.of(folder, usual)),
                        Optional.of(Path.of("/tmp", usual)))
                    .flatMap(Optional::stream)
                    .filter(Files::isRegularFile)
                    .findFirst())
        .map(file -> () -> read(file));
  }

  private static Optional<Path> ofCondor(String folder) {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".use")).sorted().findFirst();
    } catch (IOException noFolder) {
      return Optional.empty();
    }
  }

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
  private static String parse(String place, String text) throws IOException {
    String token = text.replace("\ufeff", "").strip();
    if (!TOKEN.matcher(token).matches()) {
      throw new IOException(place + ": this must hold one bearer token, and nothing else");
    }
    return token;
  }
}
