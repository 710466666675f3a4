package dev.rondo.integrations;

/** A file that goes with a message. */
public final class Attachment {
  private final String filename;
  private final String mediaType;
  private final byte[] content;

  public Attachment(String filename, String mediaType, byte[] content) {
    this.filename = filename;
    this.mediaType = mediaType;
    this.content = content;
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
