package dev.rondo.integrations.http;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A range of IP addresses. */
record Network(BigInteger start, int bits, int prefix) {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
  private static final Pattern IPV6 = Pattern.compile("\\[?([0-9A-Fa-f]*:[0-9A-Fa-f:.]+)\\]?");

  /** Reads CIDR notation, or one address. */
  static Optional<Network> parse(String text) {
    String[] parts = text.split("/", 2);
    return literal(parts[0]).flatMap(address -> {
      int bits = address.getAddress().length * Byte.SIZE;
      String prefix = parts.length == 2 ? parts[1] : String.valueOf(bits);
      return prefix.matches("\\d{1,3}") && Integer.parseInt(prefix) <= bits
          ? Optional.of(
              new Network(new BigInteger(1, address.getAddress()), bits, Integer.parseInt(prefix)))
          : Optional.empty();
    });
  }

  /** An address in its standard notation. No name is looked up. */
  @SuppressWarnings("AddressSelection") // A literal has exactly one address.
  static Optional<InetAddress> literal(String text) {
    Matcher ipv6 = IPV6.matcher(text);
    try {
      if (ipv6.matches()) {
        return Optional.of(InetAddress.getByName("[" + ipv6.group(1) + "]"));
      }
      return IPV4.matcher(text).matches()
          ? Optional.of(InetAddress.getByName(text))
          : Optional.empty();
    } catch (UnknownHostException malformed) {
      return Optional.empty();
    }
  }

  boolean contains(byte[] address) {
    return address.length * Byte.SIZE == bits
        && new BigInteger(1, address)
            .shiftRight(bits - prefix)
            .equals(start.shiftRight(bits - prefix));
  }
}
