package dev.rondo.reports;

import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import java.util.Set;

/** A failure in one of a block's templates. The block's name goes in front of the message. */
public final class SettingFailure extends Failure {
  /** A block's main text needs no naming: "deals, line 3" is clear enough. */
  private static final Set<String> MAIN_TEXTS = Set.of("query", "text", "body");

  private final String key;
  private final int line;

  /** @param path the setting, and the place within it if it is a structure: {@code json.rows} */
  SettingFailure(String path, LineFailure cause) {
    super(cause.code(), (MAIN_TEXTS.contains(path) ? "" : path + ", ") + cause.getMessage());
    this.key = path.split("[.\\[]", 2)[0];
    this.line = cause.line();
  }

  /** A failure's message with the name of the block that it happened in. */
  public static String inBlock(String block, Failure failure) {
    return block + (failure instanceof SettingFailure ? ", " : ": ") + failure.getMessage();
  }

  String key() {
    return key;
  }

  int line() {
    return line;
  }
}
