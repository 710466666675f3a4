package dev.rondo.deliveries;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One attempt to send something to one recipient. */
public interface Delivery {
  /**
   * @param key a UUID that is the same for every attempt, also after a restart
   * @return the receipt: values that a resumed step gets in place of sending again
   * @throws Failure a {@link Setback} if the fault may pass; any other says that nothing arrived
   *     and nothing will
   */
  Map<String, @Nullable Object> send(String key);
}
