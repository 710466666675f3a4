package dev.rondo.testing.models;

import dev.rondo.integrations.models.Reply;
import dev.rondo.integrations.models.Usage;
import java.util.ArrayList;
import java.util.List;

/**
 * An answer that a stand-in has decided on, before it is put in a vendor's words.
 *
 * @param serial tells answers apart, for ids
 * @param usage null when none is to be reported
 * @param thinkingTokens the part of the output that was thinking
 */
record Written(
    int serial,
    String model,
    String text,
    List<Turn.Call> calls,
    Reply.Stop stop,
    boolean abandoned,
    Usage usage,
    long thinkingTokens) {
  static final String THOUGHT = "Let me think.";

  /** Splits text as a model streams it, never inside a character. */
  static List<String> pieces(String text) {
    int[] points = text.codePoints().toArray();
    int size = Math.max(5, points.length / 200);
    List<String> pieces = new ArrayList<>();
    for (int start = 0; start < points.length; start += size) {
      pieces.add(new String(points, start, Math.min(size, points.length - start)));
    }
    return pieces;
  }
}
