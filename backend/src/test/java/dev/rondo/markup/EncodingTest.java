package dev.rondo.markup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Json;
import java.io.StringReader;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class EncodingTest {
  @Provide
  Arbitrary<String> text() {
    return Fragments.awkwardText();
  }

  @Property(seed = "1", tries = 300)
  void aValueStaysInItsPartOfAUrl(@ForAll("text") String value) {
    URI url = URI.create(url("https://example.com/a/x{}/b?q={}&r=1#{}", value, value, value));
    assertThat(url.getHost()).isEqualTo("example.com");
    assertThat(url.getRawPath().split("/", -1)).hasSize(4);
    assertThat(url.getPath()).isEqualTo("/a/x" + value + "/b");
    assertThat(url.getRawQuery().split("[&=]", -1)).hasSize(4);
    assertThat(url.getQuery()).isEqualTo("q=" + value + "&r=1");
    assertThat(url.getFragment()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      {}                           | https://example.com/a?b=c%20d&e | https://example.com/a?b=c%20d&e
      {}/x                         | https://example.com/v1          | https://example.com/v1/x
      https://example.com{}        | /next?page=2                    | https://example.com/next?page=2
      https://{}.example.com/      | eu                              | https://eu.example.com/
      https://api{}.example.com/   | 2                               | https://api2.example.com/
      https://{}/x                 | example.com:8443                | https://example.com:8443/x
      https://example.com:{}/x     | 8443                            | https://example.com:8443/x
      https://example.com/a b/{}   | ../é                            | https://example.com/a%20b/..%2F%C3%A9
      """)
  void urlsComeOutAsMeant(String template, String value, String expected) {
    assertThat(url(template, value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      https://example.com{}      | .example.org | change the host
      https://example.com{}/x    | @example.org | change the host
      https://{}.example.com/    | example.org/ | letters, digits
      https://example.com/a/{}/b | ..           | another path
      https://example.com/a/.{}  | .            | another path
      https://example.com/a/{}   | ''           | is empty
      https://example.com{}      | /a/%2E%2e/b  | another path
      {}                         | ../admin     | another path
      https://example.com/a/{}   |              | is null
      """)
  void aValueThatWouldLeadElsewhereIsRefused(String template, String value, String reason) {
    assertThatThrownBy(() -> url(template, value))
        .isInstanceOf(LineFailure.class)
        .hasMessageContaining(reason);
  }

  @Property(seed = "2", tries = 300)
  void aValueIsOneValueInABody(@ForAll("text") String value) throws Exception {
    assertThat(Json.parse(
            body("application/json", "{\"in \\\"\": \"<{}>\", \"out\": {} }", value, value)))
        .isEqualTo(Map.of("in \"", "<" + value + ">", "out", value));
    String form = body("application/x-www-form-urlencoded", "a={}&b=1", value);
    assertThat(form.split("[&=]", -1)).hasSize(4);
    assertThat(URLDecoder.decode(form, UTF_8)).isEqualTo("a=" + value + "&b=1");
    var root = DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(
            body("text/xml", "<a b='{}'>{}<![CDATA[{}]]></a>", value, value, value))))
        .getDocumentElement();
    assertThat(root.getTextContent()).isEqualTo(value + value);
    assertThat(root.getAttribute("b")).isEqualTo(value.replace('\n', ' '));
  }

  @Test
  void jsonOutsideQuotesKeepsTypes() {
    assertThat(body(
            "application/vnd.api+json; charset=utf-8",
            "[{}, {}, {}, {}]",
            new BigDecimal("1.50"),
            true,
            null,
            List.of("a")))
        .isEqualTo("[1.50, true, null, [\"a\"]]");
    assertThatThrownBy(() -> body("application/json", "[{} {}]", 1L, 2L))
        .hasMessageContaining("it is broken at line 1");
  }

  @Test
  void undefinedIsAnErrorInUrlsBodiesAndRecipients() {
    assertThatThrownBy(() -> url("https://example.com/?a={}", Fragments.undefined()))
        .isInstanceOf(LineFailure.class);
    assertThatThrownBy(() -> body("application/json", "\"{}\"", Fragments.undefined()))
        .isInstanceOf(LineFailure.class);
    assertThatThrownBy(() -> Mailbox.parse(Fragments.of("a{}@example.com", Fragments.undefined())))
        .isInstanceOf(LineFailure.class);
  }

  @Test
  void listsOfMailboxesAreRead() {
    assertThat(Mailbox.parse(
            "\"O'Brien, Pat\" <pat@example.com>; sam@Example.COM,\n Kim <kim@bücher.example>,"))
        .containsExactly(
            new Mailbox("O'Brien, Pat", "pat@example.com"),
            new Mailbox("", "sam@example.com"),
            new Mailbox("Kim", "kim@xn--bcher-kva.example"));
  }

  @Property(seed = "3", tries = 300)
  void aNameAddsNoRecipient(@ForAll("text") String name) {
    assertThat(Mailbox.parse(Fragments.of("{} <{}>", name, "sam@example.com")))
        .containsExactly(new Mailbox(name.replaceAll("\n+", " ").strip(), "sam@example.com"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kim@example.org, sam",
        "kim@example.org>\r\nRCPT TO:<sam",
        "Kim <kim@example.org> sam",
        "a b",
        ""
      })
  void partOfAnAddressAddsNoRecipient(String user) {
    assertThatThrownBy(() -> Mailbox.parse(Fragments.of("{}@example.com", user)))
        .hasMessageContaining("is not one mail address");
  }

  private static String url(String template, Object... values) {
    return UrlEncoding.encode(Fragments.of(template, values));
  }

  private static String body(String type, String template, Object... values) {
    return BodyEncoding.encode(Fragments.of(template, values), type);
  }
}
