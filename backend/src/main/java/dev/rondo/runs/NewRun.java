package dev.rondo.runs;

import dev.rondo.access.Reach;
import dev.rondo.access.User;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a run is to be started.
 *
 * @param user who started it, if a person did
 * @param idempotencyKey a second start of the same report with this key gives the first run
 * @param reach of the agent that starts it, if one does
 */
public record NewRun(
    Trigger trigger,
    @Nullable User user,
    Map<String, @Nullable Object> parameters,
    boolean dryRun,
    @Nullable String idempotencyKey,
    @Nullable Reach reach) {
  public NewRun(
      Trigger trigger,
      @Nullable User user,
      Map<String, @Nullable Object> parameters,
      boolean dryRun,
      @Nullable String idempotencyKey) {
    this(trigger, user, parameters, dryRun, idempotencyKey, null);
  }
}
