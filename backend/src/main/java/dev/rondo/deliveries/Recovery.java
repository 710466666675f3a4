package dev.rondo.deliveries;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What to do when nobody knows whether a delivery arrived. */
public sealed interface Recovery {
  /** The other side cannot be asked: the delivery stays {@code unknown} and is not sent again. */
  Recovery NONE = new None();

  /** The other side knows a repeat by its key, so the delivery is sent again. */
  Recovery REPEAT = new Repeat();

  record None() implements Recovery {}

  record Repeat() implements Recovery {}

  /** The other side is asked, and the delivery is sent again only if it is not there. */
  non-sealed interface Search extends Recovery {
    /**
     * @param since when the intent was first recorded
     * @return the receipt, if the delivery with this key arrived
     * @throws Failure when the other side cannot say
     */
    Optional<Map<String, @Nullable Object>> find(String key, Instant since);
  }
}
