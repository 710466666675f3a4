package dev.rondo.access;

/** What a user may do with one shared thing. Editing includes running, sharing and deleting. */
public enum Access {
  VIEW,
  EDIT
}
