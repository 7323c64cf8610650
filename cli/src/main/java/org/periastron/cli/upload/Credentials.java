package org.periastron.cli.upload;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;

/** Who the uploader is, and whom it trusts. No message of this class holds a file's content. */
public final class Credentials {
  /** RFC 6750's characters. */
  private static final Pattern TOKEN = Pattern.compile("[\\w.~+/-]+=*");

  private static final int LONGEST_TOKEN = 65_536;
  private static final char[] NO_PASSWORD = {};

  private final @Nullable Path tokenFile;
  private final SSLContext tls;

  /**
   * Checks the files that are given. All but the token are PEM.
   *
   * @param key null if it is in the certificate's file
   * @param authorities those that the server's certificate may come from, in place of Java's own
   * @throws BadInputException if one cannot be used
   */
  public Credentials(
      @Nullable Path tokenFile,
      @Nullable Path certificate,
      @Nullable Path key,
      @Nullable Path authorities) {
    this.tokenFile = tokenFile;
    try {
      token();
      tls = SSLContext.getInstance("TLS");
      tls.init(
          certificate == null
              ? null
              : identity(certificate, Objects.requireNonNullElse(key, certificate)),
          authorities == null ? null : trust(authorities),
          null);
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  boolean hasToken() {
    return tokenFile != null;
  }

  /** It is read for each request, since another program renews it. */
  Optional<String> token() throws IOException {
    if (tokenFile == null) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(tokenFile) || !Files.isReadable(tokenFile)) {
      throw new IOException(
          "the token's file is missing or cannot be read; give its path, not the token itself");
    }
    try (InputStream in = Files.newInputStream(tokenFile)) {
      String text =
          new String(in.readNBytes(LONGEST_TOKEN), StandardCharsets.UTF_8)
              .replace("\ufeff", "")
              .strip();
      if (!TOKEN.matcher(text).matches()) {
        throw new IOException(tokenFile + ": this must hold one bearer token, and nothing else");
      }
      return Optional.of(text);
    }
  }

  SSLContext tls() {
    return tls;
  }

  private static KeyManager[] identity(Path certificate, Path key)
      throws IOException, GeneralSecurityException {
    List<Certificate> chain = Pem.certificates(certificate);
    KeyStore store = emptyStore();
    store.setKeyEntry(
        "own", Pem.key(key, chain.get(0)), NO_PASSWORD, chain.toArray(Certificate[]::new));
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, NO_PASSWORD);
    return factory.getKeyManagers();
  }

  private static TrustManager[] trust(Path authorities)
      throws IOException, GeneralSecurityException {
    KeyStore store = emptyStore();
    for (Certificate one : Pem.certificates(authorities)) {
      store.setCertificateEntry("authority-" + store.size(), one);
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
