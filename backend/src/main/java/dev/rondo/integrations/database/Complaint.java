package dev.rondo.integrations.database;

/**
 * What a server said of a statement.
 *
 * @param message made into sentences on one line
 * @param offset where in the statement's text, or -1
 */
record Complaint(String message, int offset) {
  private static final int MAX_MESSAGE = 1000;

  Complaint {
    message = sentence(message);
  }

  /** A server may quote a whole value, so a long text ends in an ellipsis. */
  static String sentence(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    if (line.length() > MAX_MESSAGE) {
      return line.substring(0, MAX_MESSAGE) + "…";
    }
    return line.endsWith(".") || line.endsWith("?") ? line : line + ".";
  }
}
