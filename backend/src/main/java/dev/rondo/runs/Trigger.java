package dev.rondo.runs;

/** What started a run. */
public enum Trigger {
  MANUAL,
  API,
  WEBHOOK,
  CLI,
  AGENT
}
