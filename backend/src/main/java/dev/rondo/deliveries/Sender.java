package dev.rondo.deliveries;

import dev.rondo.work.Cancellation;
import dev.rondo.work.Lease;

/**
 * The piece of work that a delivery comes from.
 *
 * @param step names the piece within the leased work, and is the same when the work is resumed
 * @param dryRun when set, nothing is sent or recorded
 * @param beforeSending makes the work so far durable; the ledger calls it before it records an
 *     intent
 */
public record Sender(
    Lease lease, String step, boolean dryRun, Cancellation cancellation, Runnable beforeSending) {}
