package dev.rondo.deliveries;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.access.Reach;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Lease;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The piece of work that a delivery comes from.
 *
 * @param step names the piece within the leased work, and is the same when the work is resumed
 * @param dryRun when set, nothing is sent or recorded
 * @param beforeSending makes the work so far durable; the ledger calls it before it records an
 *     intent
 * @param reach set when an agent is behind it
 */
public record Sender(
    Lease lease,
    String step,
    boolean dryRun,
    Cancellation cancellation,
    Runnable beforeSending,
    @Nullable Reach reach) {
  /** A UUID that only this step of this work has, and that is the same when it is resumed. */
  public String key() {
    return UUID.nameUUIDFromBytes((lease.id() + "\n" + step).getBytes(UTF_8)).toString();
  }
}
