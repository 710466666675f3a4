package dev.rondo.secrets;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Encrypts stored secrets and derives signing keys, all from the server's one secret key. */
public final class Vault {
  private static final int SHORTEST_KEY = 32;
  private static final byte FORMAT = 1;
  private static final int NONCE_BYTES = 12;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final SecretKeySpec root;
  private final SecretKeySpec encryption;

  public Vault(String secretKey) {
    if (secretKey.length() < SHORTEST_KEY) {
      throw badInput("RONDO_SECRET_KEY must have %d characters or more.", SHORTEST_KEY);
    }
    root = new SecretKeySpec(secretKey.getBytes(UTF_8), "HmacSHA256");
    encryption = new SecretKeySpec(derive("encryption"), "AES");
  }

  /** 256 random bits as text that is safe in a URL, a file or a command line. */
  public static String randomToken() {
    return HexFormat.of().formatHex(randomBytes(32));
  }

  public static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** Compares in constant time. */
  public static boolean matches(String secret, String offered) {
    return MessageDigest.isEqual(secret.getBytes(UTF_8), offered.getBytes(UTF_8));
  }

  /** 256 bits that only this key can produce for the purpose. */
  public byte[] derive(String purpose) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(root);
      return mac.doFinal(purpose.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Encrypts with AES-GCM, as a format byte, the nonce and the cipher text in base 64.
   *
   * @param owner what the secret belongs to; it will not open for anything else
   */
  public String seal(String owner, String secret) {
    byte[] nonce = randomBytes(NONCE_BYTES);
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce, owner).doFinal(secret.getBytes(UTF_8));
      ByteBuffer stored = ByteBuffer.allocate(1 + NONCE_BYTES + sealed.length)
          .put(FORMAT)
          .put(nonce)
          .put(sealed);
      return Base64.getEncoder().encodeToString(stored.array());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public String open(String owner, String sealed) {
    byte[] stored = Base64.getDecoder().decode(sealed);
    int start = 1 + NONCE_BYTES;
    try {
      Cipher cipher = cipher(Cipher.DECRYPT_MODE, Arrays.copyOfRange(stored, 1, start), owner);
      return new String(cipher.doFinal(stored, start, stored.length - start), UTF_8);
    } catch (GeneralSecurityException e) {
      throw conflict("the secret of %s was encrypted with another RONDO_SECRET_KEY.", owner);
    }
  }

  private Cipher cipher(int mode, byte[] nonce, String owner) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, encryption, new GCMParameterSpec(128, nonce));
    cipher.updateAAD(owner.getBytes(UTF_8));
    return cipher;
  }
}
