package dev.rondo.integrations;

import dev.rondo.charts.Chart;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that goes with a message. */
public final class Attachment {
  private final String filename;
  private final String mediaType;
  private final byte[] content;
  private final @Nullable String description;

  public Attachment(String filename, String mediaType, byte[] content) {
    this(filename, mediaType, content, null);
  }

  private Attachment(
      String filename, String mediaType, byte[] content, @Nullable String description) {
    this.description = description;
    this.filename = filename;
    this.mediaType = mediaType;
    this.content = content;
  }

  /** A chart as a PNG. A mail shows it under its text, and Slack gets it as a file. */
  public static Attachment of(String filename, Chart chart) {
    return new Attachment(filename, "image/png", chart.png(), chart.description());
  }

  /** The alternative text of a picture to show inside the message; empty for any other file. */
  public Optional<String> description() {
    return Optional.ofNullable(description);
  }

  public String filename() {
    return filename;
  }

  public String mediaType() {
    return mediaType;
  }

  public byte[] content() {
    return content;
  }
}
