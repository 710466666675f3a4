package dev.rondo.access;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.secrets.Vault;
import java.text.Normalizer;
import java.util.Base64;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.jspecify.annotations.Nullable;

/** Argon2id hashes in the PHC string format, which carries each hash's own costs. */
final class Passwords {
  private static final int SHORTEST = 8;
  private static final int LONGEST = 1000;
  private static final int MEMORY_KIB = 19 * 1024;
  private static final int PASSES = 2;
  private static final Pattern HASH =
      Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=1\\$([^$]+)\\$.+");

  /** Hashing takes memory and a whole core, so a flood of sign-ins queues here. */
  private static final Semaphore HASHING =
      new Semaphore(Math.clamp(Runtime.getRuntime().availableProcessors() / 2, 1, 4), true);

  private Passwords() {}

  static void requireUsable(String password) {
    if (password.length() < SHORTEST || password.length() > LONGEST) {
      throw badInput("a password needs from %d to %,d characters.", SHORTEST, LONGEST);
    }
  }

  static String hash(String password) {
    requireUsable(password);
    return hash(password, MEMORY_KIB, PASSES, Vault.randomBytes(16));
  }

  /** Takes as long without a hash as with one, so timing does not tell who has an account. */
  static boolean matches(String password, @Nullable String hash) {
    Matcher parts = HASH.matcher(hash == null ? "" : hash);
    if (!parts.matches()) {
      hash(password, MEMORY_KIB, PASSES, new byte[16]);
      return false;
    }
    byte[] salt = Base64.getDecoder().decode(parts.group(3));
    return Vault.matches(
        parts.group(),
        hash(password, Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), salt));
  }

  private static String hash(String password, int memory, int passes, byte[] salt) {
    byte[] digest = new byte[32];
    HASHING.acquireUninterruptibly();
    try {
      Argon2BytesGenerator generator = new Argon2BytesGenerator();
      generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
          .withMemoryAsKB(memory)
          .withIterations(passes)
          .withSalt(salt)
          .build());
      generator.generateBytes(
          Normalizer.normalize(password, Normalizer.Form.NFC).getBytes(UTF_8), digest);
    } finally {
      HASHING.release();
    }
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return "$argon2id$v=19$m=%s,t=%s,p=1$%s$%s"
        .formatted(memory, passes, base64.encodeToString(salt), base64.encodeToString(digest));
  }
}
