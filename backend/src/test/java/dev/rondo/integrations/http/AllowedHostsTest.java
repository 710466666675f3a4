package dev.rondo.integrations.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.errors.Failure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Classification only: nothing here looks a name up or connects. */
class AllowedHostsTest {
  private static final HttpUrl URL = HttpUrl.parse("https://wiki.example.com");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.1.2.3",
        "100.64.0.1",
        "100.127.255.255",
        "127.0.0.1",
        "127.9.9.9",
        "169.254.169.254",
        "172.16.0.1",
        "172.31.255.255",
        "192.168.1.1",
        "192.0.0.192",
        "198.19.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "::127.0.0.1",
        "::ffff:10.0.0.1",
        "::ffff:0:a00:1",
        "64:ff9b::7f00:1",
        "64:ff9b:1::1",
        "2002:7f00:1::",
        "2001:0:1::1",
        "2001:db8::1",
        "fc00::1",
        "fd00:ec2::254",
        "fe80::1",
        "fec0::1",
        "ff02::1"
      })
  void specialAddressesAreRefused(String address) {
    assertThat(permits("", address)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "100.128.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "223.255.255.255",
        "::ffff:11.0.0.1",
        "64:ff9b::b00:1",
        "2600::1"
      })
  void publicAddressesArePermitted(String address) {
    assertThat(permits("", address)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      10.0.0.0/8, fd00::/8  | 10.200.0.1  | true
      10.0.0.0/8, fd00::/8  | fd12::1     | true
      10.0.0.0/16           | 10.1.0.1    | false
      192.168.1.5           | 192.168.1.6 | false
      [::1]                 | ::1         | true
      WIKI.example.com      | 10.0.0.1    | true
      wiki.example.com:443  | 10.0.0.1    | true
      wiki.example.com:8080 | 10.0.0.1    | false
      example.com           | 10.0.0.1    | false
      """)
  void theListOpensExactlyWhatItNames(String list, String address, boolean permitted) {
    assertThat(permits(list, address)).isEqualTo(permitted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.0.0.0/33", "https://wiki.example.com", "*", "a b"})
  void aWrongEntryIsNamed(String entry) {
    assertThatThrownBy(() -> AllowedHosts.parse("localhost," + entry))
        .hasMessageContaining("\"" + entry + "\" is neither");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2130706433",
        "0x7f000001",
        "0x7f.0.0.1",
        "0177.0.0.1",
        "127.1",
        "127.0.0.1.",
        "127.000.0.1",
        "0",
        "[1.2.3.4]"
      })
  void oddSpellingsOfAnAddressAreNoUrls(String host) {
    assertThatThrownBy(() -> HttpUrl.parse("http://" + host + "/"))
        .hasMessageContaining("not an IP address in standard notation");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file:///x",
        "example.com",
        "http://a:hunter2@example.com",
        "http://example.com\\.example.org",
        "http://[fe80::1%25lo]",
        "http://example.com:99999"
      })
  void otherUrlsAreRefusedWithoutBeingQuoted(String url) {
    assertThatThrownBy(() -> HttpUrl.parse(url))
        .isInstanceOf(Failure.class)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @CsvSource({
    "d, https://example.com/a/b/d",
    "../d?x, https://example.com/a/d?x",
    "?y, https://example.com/a/b/c?y",
    "/d, https://example.com/d",
    "//example.org, https://example.org/"
  })
  void aLocationIsResolved(String location, String expected) {
    assertThat(HttpUrl.parse("https://example.com/a/b/c?q=/").resolve(location))
        .hasToString(expected);
  }

  private static boolean permits(String list, String address) {
    return AllowedHosts.parse(list).permits(URL, Network.literal(address).orElseThrow());
  }
}
