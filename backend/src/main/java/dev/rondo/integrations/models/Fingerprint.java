package dev.rondo.integrations.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Tells whether a sequence of texts is the same as before, without keeping them. */
record Fingerprint(String value) {
  static final Fingerprint EMPTY = new Fingerprint("");

  Fingerprint and(String text) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(value.getBytes(UTF_8));
      return new Fingerprint(HexFormat.of().formatHex(digest.digest(text.getBytes(UTF_8)), 0, 16));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
