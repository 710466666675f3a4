package dev.rondo.integrations.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.integrations.Setback;
import dev.rondo.integrations.TestCertificate;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.HttpSink.Reply;
import dev.rondo.work.Cancellation;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.TrustOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Every name here resolves to loopback, through the test's own resolver. */
class HttpCallerTest {
  private static final String SECRET = "sk/live+0123456789";

  @AutoClose
  private static final HttpSink other = new HttpSink();

  private static final Vertx vertx = Vertx.vertx();

  @AutoClose
  private final HttpSink sink = new HttpSink();

  private final List<String> lookups = new ArrayList<>();

  @AfterAll
  static void stop() {
    vertx.close().await();
  }

  @Test
  void anAnswerWithTooManyValuesFailsAndIsNotTakenForText() {
    sink.script(
        Reply.of(200, "application/json", ("[" + "{},".repeat(1_000_000) + "1]").getBytes(UTF_8)));
    assertThatThrownBy(() -> get(caller("127.0.0.1"), sink.url(""))).hasMessageContaining("80 MB");
  }

  @Test
  void aNameThatResolvesToLoopbackIsRefused() {
    assertThatThrownBy(() -> get(caller(""), "http://app.invalid:" + sink.port()))
        .hasMessageContaining("RONDO_ALLOW_HOSTS");
    assertThat(sink.requests()).isEmpty();
  }

  @Test
  void itConnectsToTheAddressThatItJudgedAndKeepsTheConnection() {
    HttpCaller caller = caller("app.invalid");
    get(caller, "http://app.invalid:" + sink.port());
    get(caller, "http://app.invalid:" + sink.port());
    assertThat(lookups).hasSize(2);
    assertThat(sink.requests().getFirst().header("Host")).isEqualTo("app.invalid:" + sink.port());
    assertThat(sink.requests().getLast().clientPort())
        .isEqualTo(sink.requests().getFirst().clientPort());
  }

  @Test
  void everyRedirectIsJudged() {
    int before = other.requests().size();
    sink.script(redirect(302, "/next"), redirect(307, other.url("/inside")));
    assertThatThrownBy(() -> get(caller("127.0.0.1:" + sink.port()), sink.url("/")))
        .hasMessageContaining("after a redirect")
        .hasMessageContaining("private");
    assertThat(sink.requests()).hasSize(2);
    assertThat(other.requests()).hasSize(before);
  }

  @Test
  void aLoopOfRedirectsEnds() {
    sink.answer(request -> redirect(302, "/again"));
    assertThatThrownBy(() -> get(caller("127.0.0.1"), sink.url("/")))
        .hasMessageContaining("more than 5 redirects");
  }

  @Test
  void aRedirectNeverDropsABodySilently() {
    HttpCall post = new HttpCall(
        "POST",
        HttpUrl.parse(sink.url("/")),
        Map.of(),
        "x".getBytes(UTF_8),
        Duration.ofSeconds(20));
    HttpCaller caller = caller("127.0.0.1");
    sink.script(
        redirect(308, "/kept"),
        redirect(303, "/result"),
        Reply.status(200),
        redirect(301, "/moved"));
    caller.call(post, new Cancellation());
    assertThat(sink.requests())
        .extracting(request -> request.method() + request.target() + " " + request.body())
        .containsExactly("POST/ x", "POST/kept x", "GET/result ");
    assertThatThrownBy(() -> caller.call(post, new Cancellation()))
        .hasMessageContaining("has moved to " + sink.url("/moved"));
  }

  @Test
  void secretHeadersGoOnlyToTheirOwnOrigin() {
    HttpService service = new HttpService(
        caller("127.0.0.1:" + other.port()), sink.url("/v1"), Map.of("X-Key", SECRET));
    sink.script(redirect(302, other.url("/redirected")));
    service.call(call(service.url("/users")), new Cancellation());
    service.call(call(service.url(other.url("/direct"))), new Cancellation());
    assertThat(sink.requests())
        .extracting(request -> request.target() + " " + request.header("X-Key"))
        .containsExactly("/v1/users " + SECRET);
    assertThat(other.requests()).hasSize(2).allMatch(request -> request.header("X-Key") == null);
  }

  @Test
  void anEchoedSecretIsRedacted() {
    HttpService service = new HttpService(
        caller(""),
        sink.url(""),
        Map.of("Authorization", "Bearer " + SECRET, "Api-Version", "2026-01-31"));
    sink.script(
        Reply.json(200, "{\"token\": \"\\u0073k\\/live+0123456789\", \"day\": \"2026-01-31\"}")
            .with("X-Echo", URLEncoder.encode(SECRET, UTF_8)),
        Reply.of(401, "text/plain", ("x".repeat(290) + SECRET).getBytes(UTF_8)));
    HttpReply reply = service.call(call(service.url("")), new Cancellation());
    assertThat(reply.data()).isEqualTo(Map.of("token", "[redacted]", "day", "2026-01-31"));
    assertThat(reply.headers()).containsEntry("x-echo", "[redacted]");
    assertThatThrownBy(service::test)
        .hasMessageContaining("answered 401")
        .hasMessageNotContaining("sk/live");
    assertThat(service.test()).isEqualTo("Reached " + sink.url("/") + ", which answered 200.");
  }

  @Test
  void anAnswerIsDecodedByItsCharsetAndEncoding() throws IOException {
    sink.script(
        Reply.of(200, "text/plain; charset=Shift_JIS", "売上".getBytes(Charset.forName("Shift_JIS"))),
        Reply.of(200, "text/plain", gzip("[1.10]".getBytes(UTF_8)))
            .with("Content-Encoding", "gzip"),
        Reply.json(200, "{broken"));
    HttpCaller caller = caller("127.0.0.0/8");
    assertThat(get(caller, sink.url("")).data()).isEqualTo("売上");
    assertThat(get(caller, sink.url("")).data()).isEqualTo(List.of(new BigDecimal("1.10")));
    assertThat(get(caller, sink.url("")).data()).isEqualTo("{broken");
  }

  @Test
  void theSizeCapHoldsBeforeAndAfterDecompression() throws IOException {
    byte[] large = new byte[Answer.MAX_BYTES + 1];
    sink.script(
        Reply.of(200, "text/plain", large),
        Reply.of(200, "text/plain", gzip(large)).with("Content-Encoding", "gzip"));
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> get(caller("127.0.0.1"), sink.url("")))
          .hasMessageContaining("larger than 10 MB");
    }
  }

  @Test
  void onlyARequestThatLeftIsInDoubt() {
    HttpCaller caller = caller("127.0.0.1");
    sink.hold();
    HttpCall brief = new HttpCall(
        "GET", HttpUrl.parse(sink.url("")), Map.of(), new byte[0], Duration.ofSeconds(1));
    assertThatThrownBy(() -> caller.call(brief, new Cancellation()))
        .isInstanceOfSatisfying(
            Setback.class, late -> assertThat(late.isInDoubt()).isTrue());
    sink.close();
    assertThatThrownBy(() -> get(caller, brief.url().toString()))
        .isInstanceOfSatisfying(
            Setback.class, down -> assertThat(down.isInDoubt()).isFalse());
  }

  @Test
  void retryAfterMayBeADate() {
    Map<String, String> headers = Map.of(
        "date", "Sun, 20 Dec 2026 10:00:00 GMT", "retry-after", "Sun, 20 Dec 2026 10:00:42 GMT");
    assertThat(new HttpReply("", 503, headers, "").retryAfter()).hasSeconds(42);
  }

  @Test
  void theCertificateMustBeTrustedAndForTheHostOfTheUrl() throws GeneralSecurityException {
    try (HttpSink secure = new HttpSink(new HttpServerOptions()
        .setSsl(true)
        .setKeyCertOptions(KeyCertOptions.wrap(TestCertificate.keys())))) {
      HttpCaller trusting = caller(
          "127.0.0.1",
          new HttpClientOptions().setTrustOptions(TrustOptions.wrap(TestCertificate.trust())));
      assertThat(get(trusting, "https://localhost:" + secure.port()).status()).isEqualTo(200);
      assertThatThrownBy(() -> get(trusting, "https://app.invalid:" + secure.port()))
          .hasMessageContaining("certificate");
      assertThatThrownBy(() -> get(caller("127.0.0.1"), "https://localhost:" + secure.port()))
          .hasMessageContaining("certificate");
    }
  }

  private HttpCaller caller(String allowed) {
    return caller(allowed, new HttpClientOptions());
  }

  private HttpCaller caller(String allowed, HttpClientOptions options) {
    return new HttpCaller(
        vertx,
        AllowedHosts.parse(allowed),
        host -> {
          lookups.add(host);
          return new InetAddress[] {InetAddress.getByAddress(host, new byte[] {127, 0, 0, 1})};
        },
        options);
  }

  private static HttpReply get(HttpCaller caller, String url) {
    return caller.call(call(HttpUrl.parse(url)), new Cancellation());
  }

  private static HttpCall call(HttpUrl url) {
    return new HttpCall("GET", url, Map.of(), new byte[0], Duration.ofSeconds(20));
  }

  private static Reply redirect(int status, String location) {
    return Reply.status(status).with("Location", location);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
