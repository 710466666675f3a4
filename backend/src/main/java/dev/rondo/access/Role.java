package dev.rondo.access;

/** What a user may do in the workspace, from least to most. */
public enum Role {
  VIEWER,
  EDITOR,
  ADMIN;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }
}
