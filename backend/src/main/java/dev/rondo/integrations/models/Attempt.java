package dev.rondo.integrations.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** One request to a model: its bounds, and what it has used so far, however it ends. */
public final class Attempt {
  /** No attempt lasts longer, however steadily its answer trickles in. */
  public static final Duration LONGEST = Duration.ofHours(1);

  /** Prose takes about four bytes a token, and JSON and figures fewer. */
  private static final int BYTES_PER_TOKEN = 3;

  private final long promptTokensAtMost;
  private final int maxOutputTokens;
  private final Consumer<String> textSoFar;
  private final StringBuilder text = new StringBuilder();
  private int announced;
  private LongSupplier requestBytes = () -> 0;
  private long outputBytes;
  private Usage reported = Usage.NONE;
  private boolean finished;

  public Attempt(long promptTokensAtMost, int maxOutputTokens, Consumer<String> textSoFar) {
    this.promptTokensAtMost = promptTokensAtMost;
    this.maxOutputTokens = maxOutputTokens;
    this.textSoFar = textSoFar;
  }

  /** The vendor's count where there is one, and otherwise an estimate within the bounds. */
  public Usage usage() {
    if (!isEstimated()) {
      return reported;
    }
    long output = Math.max(
        reported.output(), Math.min(maxOutputTokens, Math.ceilDiv(outputBytes, BYTES_PER_TOKEN)));
    return reported.prompt() > 0
        ? new Usage(reported.input(), output, reported.cacheRead(), reported.cacheWrite())
        : new Usage(
            Math.min(promptTokensAtMost, Math.ceilDiv(requestBytes.getAsLong(), BYTES_PER_TOKEN)),
            output,
            0,
            0);
  }

  /** Whether the vendor may have done work of which it gave no final count. */
  public boolean isEstimated() {
    return requestBytes.getAsLong() > 0 && !(finished && reported.prompt() > 0);
  }

  public boolean hasShownText() {
    return announced > 0;
  }

  int maxOutputTokens() {
    return maxOutputTokens;
  }

  /** @param bytes the size of the request; 0 while it has not left, or if it was turned away */
  void mayBeBilled(LongSupplier bytes) {
    requestBytes = bytes;
  }

  /** The vendor refused the request after the status 200. Output before that is still charged. */
  void refuse() {
    if (outputBytes == 0) {
      requestBytes = () -> 0;
    }
  }

  /** Adds to the answer. PostgreSQL cannot store a NUL, so that becomes U+FFFD. */
  void addText(String piece) {
    text.append(piece.replace('\0', '\uFFFD'));
    addUnseen(piece);
  }

  /** Counts output that is not the answer's text: thinking and tool arguments. */
  void addUnseen(String piece) {
    outputBytes += piece.getBytes(UTF_8).length;
  }

  void announceText() {
    if (text.length() > announced) {
      announced = text.length();
      textSoFar.accept(text.toString());
    }
  }

  String text() {
    return text.toString();
  }

  /** Replaces the count so far. */
  void report(Usage usage) {
    reported = usage;
  }

  /** The vendor has said that the model stopped. */
  void finish() {
    finished = true;
  }

  boolean isFinished() {
    return finished;
  }
}
