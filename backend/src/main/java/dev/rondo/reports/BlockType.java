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

  default int mostInReport() {
    return Integer.MAX_VALUE;
  }

  /**
   * Whether a report that an agent writes or runs may have it. Say yes only if all that it can
   * reach is behind its {@code integration} setting, and all that it sends goes through the ledger.
   */
  default boolean isOpenToAgents() {
    return false;
  }
}
