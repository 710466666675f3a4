package dev.rondo.deliveries;

import java.util.Set;

/** The workspace's recipients, as far as the {@link Allowlist} needs them. */
public interface Directory {
  /**
   * @param names email addresses, Slack handles with their {@code @} or member ids, in lower case
   * @return those that belong to a confirmed recipient
   */
  Set<String> confirmedAmong(Set<String> names);
}
