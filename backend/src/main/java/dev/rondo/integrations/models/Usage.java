package dev.rondo.integrations.models;

/**
 * The tokens of one call. No token is in two of the counts.
 *
 * @param input prompt tokens that were neither read from a cache nor written to one
 * @param output the answer and the thinking
 */
public record Usage(long input, long output, long cacheRead, long cacheWrite) {
  public static final Usage NONE = new Usage(0, 0, 0, 0);

  public Usage {
    input = Math.max(0, input);
    output = Math.max(0, output);
    cacheRead = Math.max(0, cacheRead);
    cacheWrite = Math.max(0, cacheWrite);
  }

  /** For vendors whose prompt count includes the cached tokens. */
  static Usage ofWholePrompt(long prompt, long output, long cacheRead, long cacheWrite) {
    return new Usage(prompt - cacheRead - cacheWrite, output, cacheRead, cacheWrite);
  }

  public long prompt() {
    return input + cacheRead + cacheWrite;
  }
}
