package org.periastron.cli.upload;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;

/** Who the uploader is, and whom it trusts. No message of this class holds a file's content. */
public final class Credentials {
  private static final char[] NO_PASSWORD = {};

  private final @Nullable IOSupplier<String> token;
  private final SSLContext tls;

  /**
   * Checks the token and the PEM files that are given.
   *
   * @param key null if it is in the certificate's file
   * @param authorities those that the server's certificate may come from, in place of Java's own
   * @throws BadInputException if one cannot be used
   */
  public Credentials(
      @Nullable IOSupplier<String> token,
      @Nullable Path certificate,
      @Nullable Path key,
      @Nullable Path authorities) {
    this.token = token;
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
    return token != null;
  }

  /** It is read for each request, since another program renews it. */
  Optional<String> token() throws IOException {
    return token == null ? Optional.empty() : Optional.of(token.get());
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
