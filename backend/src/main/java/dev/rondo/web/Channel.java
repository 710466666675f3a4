package dev.rondo.web;

import dev.rondo.access.User;

/** A family of bridge addresses, such as {@code run.<id>}, and who may listen to each. */
public record Channel(String prefix, Guard guard) {
  public interface Guard {
    /** @throws Failure if the user may not listen to the address that ends in this id */
    void require(User user, String id);
  }
}
