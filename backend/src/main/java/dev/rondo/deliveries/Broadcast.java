package dev.rondo.deliveries;

import dev.rondo.errors.Failure;
import java.util.List;
import java.util.Map;

/** One attempt to send the same thing to several recipients, who may fare differently. */
public interface Broadcast {
  /**
   * @param recipients those who have not got it yet
   * @param key a UUID that is the same for every attempt, also after a restart
   * @return why each recipient who did not get it did not, with the meanings that {@link Delivery}
   *     gives to failures
   * @throws Failure that holds for all of them
   */
  Map<String, Failure> send(List<String> recipients, String key);
}
