package dev.rondo.reports;

/** A kind of block. Register it in {@code dev.rondo.app.Services}. */
public interface BlockType {
  /** The {@code type} in a report file. */
  String name();

  /**
   * Reads one block's settings, once for each version of a report. The templates that it asks for
   * give the block its dependencies, and any setting that it does not ask for is refused.
   */
  Block compile(BlockSettings settings);
}
