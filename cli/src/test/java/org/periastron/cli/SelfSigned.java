package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A key and its own certificate for 127.0.0.1, made by the JDK's keytool. */
record SelfSigned(KeyStore store, Path certificate, Path key) {
  static final String PASSWORD = "for-a-test";

  /** What comes before an RSA key of 2,048 bits in PKCS #8. */
  private static final int WRAPPING = 26;

  /** Its files start with the name. The key's is PKCS #8. */
  static SelfSigned in(Path folder, String name) throws Exception {
    Path file = folder.resolve(name + ".p12");
    Process keytool =
        new ProcessBuilder(
                Run.words(
                    Path.of(System.getProperty("java.home"), "bin", "keytool"),
                    List.of(
                        "-genkeypair -keyalg RSA -keysize 2048 -alias own -ext san=ip:127.0.0.1"
                            .split(" ")),
                    "-dname",
                    "CN=" + name,
                    "-storepass",
                    PASSWORD,
                    "-keystore",
                    file))
            .start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    return new SelfSigned(
        store,
        pem(folder.resolve(name + ".pem"), "CERTIFICATE", store.getCertificate("own").getEncoded()),
        pem(
            folder.resolve(name + ".key"),
            "PRIVATE KEY",
            store.getKey("own", PASSWORD.toCharArray()).getEncoded()));
  }

  /** The key as PKCS #1. */
  Path traditionalKey() throws Exception {
    byte[] wrapped = store.getKey("own", PASSWORD.toCharArray()).getEncoded();
    return pem(
        Path.of(key + ".rsa"),
        "RSA PRIVATE KEY",
        Arrays.copyOfRange(wrapped, WRAPPING, wrapped.length));
  }

  /** For a server that is this one, and trusts only this one. */
  SSLContext context() throws Exception {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, PASSWORD.toCharArray());
    TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
    trusted.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trusted.getTrustManagers(), null);
    return tls;
  }

  private static Path pem(Path file, String label, byte[] der) throws IOException {
    return Files.writeString(
        file,
        "-----BEGIN %s-----\n%s\n-----END %s-----\n"
            .formatted(label, Base64.getMimeEncoder().encodeToString(der), label));
  }
}
