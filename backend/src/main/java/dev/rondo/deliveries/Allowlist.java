package dev.rondo.deliveries;

import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.access.Reach;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Keeps an agent, and any report that it wrote or runs, to the recipients within its reach. The
 * outboxes ask before they send any part of a message, and in dry runs too.
 */
final class Allowlist {
  private final Directory directory;

  Allowlist(Directory directory) {
    this.directory = directory;
  }

  void requireAddresses(Sender sender, List<String> addresses) {
    require(sender, addresses, address -> {
      int at = address.lastIndexOf('@');
      // A mail server may read these signs as a route to another domain.
      boolean routes = address.contains("%") || address.contains("!");
      return routes ? List.of(address) : List.of(address, address.substring(at));
    });
  }

  void requireChannel(Sender sender, String channel) {
    require(sender, List.of(channel), named -> {
      String bare = named.replaceFirst("^#", "");
      return List.of(bare, "#" + bare);
    });
  }

  /** @param entries those of a reach that would allow a recipient, who is given in lower case */
  private void require(
      Sender sender, List<String> recipients, Function<String, List<String>> entries) {
    Reach reach = sender.reach();
    if (reach == null) {
      return;
    }
    Set<String> listed = lowered(reach.recipients());
    Set<String> unlisted = lowered(recipients);
    unlisted.removeIf(name -> entries.apply(name).stream().anyMatch(listed::contains));
    if (reach.directory() && !unlisted.isEmpty()) {
      unlisted.removeAll(directory.confirmedAmong(unlisted));
    }
    if (!unlisted.isEmpty()) {
      throw forbidden(
          "the agent \"%s\" may not send to %s, so nothing was sent to anyone. A person can allow"
              + " that: name them in the conversation, or add them to the agent's allowed recipients%s.",
          reach.agent(),
          recipients.stream()
              .filter(name -> unlisted.contains(name.toLowerCase(Locale.ROOT)))
              .collect(Collectors.joining(", ")),
          reach.directory() ? ", or add or confirm them under Settings, Recipients" : "");
    }
  }

  private static Set<String> lowered(Collection<String> names) {
    return names.stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .collect(Collectors.toCollection(HashSet::new));
  }
}
