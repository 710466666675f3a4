package dev.rondo.access;

import static dev.rondo.errors.Failure.notFound;

import dev.rondo.errors.Failure;

/** Something that people name, such as a report, and that can be shared or have versions. */
public record Resource(String kind, String id) {
  public Failure missing() {
    return notFound("there is no %s.", this);
  }

  @Override
  public String toString() {
    return kind + " \"" + id + "\"";
  }
}
