package dev.rondo.integrations.http;

import static dev.rondo.errors.Failure.badInput;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Says where templates and agents may connect: the public internet, and what an admin has listed.
 */
public final class AllowedHosts {
  /** IANA's special-purpose blocks, and Azure's host endpoint. */
  private static final List<Network> SPECIAL = networks(
      "0.0.0.0/8",
      "10.0.0.0/8",
      "100.64.0.0/10",
      "127.0.0.0/8",
      "168.63.129.16",
      "169.254.0.0/16",
      "172.16.0.0/12",
      "192.0.0.0/24",
      "192.0.2.0/24",
      "192.88.99.0/24",
      "192.168.0.0/16",
      "198.18.0.0/15",
      "198.51.100.0/24",
      "203.0.113.0/24",
      "224.0.0.0/3",
      "2001::/23",
      "2001:db8::/32",
      "2002::/16",
      "3fff::/20");

  private static final List<Network> UNICAST = networks("0.0.0.0/0", "2000::/3");
  private static final List<Network> NAT64 = networks("64:ff9b::/96");

  private final Set<String> hosts;
  private final List<Network> networks;

  private AllowedHosts(Set<String> hosts, List<Network> networks) {
    this.hosts = hosts;
    this.networks = networks;
  }

  /**
   * Reads {@code RONDO_ALLOW_HOSTS}: hosts with or without a port, and CIDR ranges, between commas.
   */
  public static AllowedHosts parse(String list) {
    Set<String> hosts = new HashSet<>();
    List<Network> networks = new ArrayList<>();
    for (String written : list.split(",", -1)) {
      String entry = written.strip().toLowerCase(Locale.ROOT);
      Optional<Network> network = Network.parse(entry);
      if (network.isPresent()) {
        networks.add(network.get());
      } else if (entry.matches("([a-z0-9_.-]+|\\[[0-9a-f:.]+\\])(:\\d{1,5})?")) {
        hosts.add(entry);
      } else if (!entry.isEmpty()) {
        throw badInput(
            "RONDO_ALLOW_HOSTS: \"%s\" is neither a host, such as wiki.internal, nor a range, such as 10.0.0.0/8.",
            written.strip());
      }
    }
    return new AllowedHosts(hosts, networks);
  }

  boolean permits(HttpUrl url, InetAddress resolved) {
    return isPublic(resolved.getAddress())
        || within(networks, resolved.getAddress())
        || hosts.contains(url.host())
        || hosts.contains(url.host() + ":" + url.port());
  }

  /** A NAT64 address leads to the IPv4 address at its end. */
  private static boolean isPublic(byte[] address) {
    if (within(NAT64, address)) {
      return isPublic(Arrays.copyOfRange(address, 12, 16));
    }
    return within(UNICAST, address) && !within(SPECIAL, address);
  }

  private static boolean within(List<Network> networks, byte[] address) {
    return networks.stream().anyMatch(network -> network.contains(address));
  }

  private static List<Network> networks(String... ranges) {
    return Arrays.stream(ranges)
        .map(range -> Network.parse(range).orElseThrow())
        .toList();
  }
}
