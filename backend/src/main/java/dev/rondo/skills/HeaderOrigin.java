package dev.rondo.skills;

/** Who wrote a skill's name and description. */
public enum HeaderOrigin {
  /** The person or agent that wrote the skill. */
  AUTHOR,
  /** The workspace's model wrote what was missing. */
  MODEL,
  /** What was missing was taken from the text, so someone should check it. */
  DERIVED
}
