package org.periastron.cli.upload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.periastron.formats.BadInputException;

/** Certificates and private keys in PEM files (RFC 7468). */
final class Pem {
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z ]+)-----([A-Za-z0-9+/=\\s]+)-----END");
  private static final int LARGEST = 1 << 22;

  /** In DER, what comes between the length of a PKCS #8 key and the RSA key inside it. */
  private static final byte[] RSA = HexFormat.of().parseHex("020100300d06092a864886f70d0101010500");

  private Pem() {}

  /** At least one. */
  static List<Certificate> certificates(Path file) throws IOException {
    List<Certificate> all = new ArrayList<>();
    try {
      for (byte[] der : blocks(file, "CERTIFICATE")) {
        all.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(der)));
      }
    } catch (GeneralSecurityException | IllegalArgumentException damaged) {
      all.clear();
    }
    if (all.isEmpty()) {
      throw new IOException(file + ": this is not a PEM file of certificates");
    }
    return all;
  }

  /** The key of a certificate, as PKCS #8 or, as grid certificates have it, PKCS #1. */
  static PrivateKey key(Path file, Certificate own) throws IOException {
    try {
      byte[] der =
          Stream.concat(
                  blocks(file, "PRIVATE KEY").stream(),
                  blocks(file, "RSA PRIVATE KEY").stream().map(Pem::wrapped))
              .findFirst()
              .orElse(new byte[0]);
      return KeyFactory.getInstance(own.getPublicKey().getAlgorithm())
          .generatePrivate(new PKCS8EncodedKeySpec(der));
    } catch (GeneralSecurityException | IllegalArgumentException unusable) {
      throw new IOException(
          file
              + ": this holds no private key for the certificate, or it has a password; 'openssl pkey' writes one without");
    }
  }

  private static List<byte[]> blocks(Path file, String label) throws IOException {
    BadInputException.requireFile(file);
    try (InputStream in = Files.newInputStream(file)) {
      return BLOCK
          .matcher(new String(in.readNBytes(LARGEST), StandardCharsets.ISO_8859_1))
          .results()
          .filter(block -> block.group(1).equals(label))
          .map(block -> Base64.getMimeDecoder().decode(block.group(2)))
          .toList();
    }
  }

  private static byte[] wrapped(byte[] rsa) {
    int inside = RSA.length + 4 + rsa.length;
    return ByteBuffer.allocate(4 + inside)
        .putShort((short) 0x3082)
        .putShort((short) inside)
        .put(RSA)
        .putShort((short) 0x0482)
        .putShort((short) rsa.length)
        .put(rsa)
        .array();
  }
}
