package dev.rondo.runs;

import dev.rondo.bus.Bus;
import java.util.List;
import java.util.UUID;

/**
 * What the bridge tells listeners of {@code run.<id>}: where the run stands and which blocks
 * changed.
 */
public record Progress(UUID runId, Status status, List<Change> blocks) {
  public static final String ADDRESS_PREFIX = "run.";

  public record Change(String name, String step, Status status) {}

  void announce(Bus bus) {
    bus.announce(ADDRESS_PREFIX + runId, this);
  }
}
