/**
 * Language models: one vendor-neutral conversation, four wire protocols, and their prices. Only the
 * meter in {@code budgets} calls a model.
 *
 * <p>The clients are Rondo's own, on Vert.x HTTP. A hard budget needs what a chat library hides:
 * exactly one request for each attempt, whether a failed one had left, and the usage that a broken
 * stream had reported. Replay needs each assistant turn as the vendor wrote it, unknown blocks
 * included. And all calls share one HTTP client, on which a waiting call costs a socket and a
 * parked virtual thread.
 */
package dev.rondo.integrations.models;
