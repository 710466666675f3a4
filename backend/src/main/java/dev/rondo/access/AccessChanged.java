package dev.rondo.access;

import dev.rondo.bus.Address;
import dev.rondo.bus.Bus;

/** Someone may have lost access, so whatever stays open on their behalf must check again. */
public record AccessChanged() {
  public static final Address<AccessChanged> ADDRESS =
      new Address<>("access.changed", AccessChanged.class);

  static void publish(Bus bus) {
    bus.publish(ADDRESS, new AccessChanged());
  }
}
