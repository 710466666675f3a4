package dev.rondo.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Client;
import dev.rondo.testing.ServerFixture;
import dev.rondo.testing.TestServer;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SignInTest extends ServerFixture {

  @Test
  void setUpLinkMakesOneAdminAndThenDies() {
    try (TestServer fresh = TestServer.empty()) {
      Client stranger = fresh.stranger();
      String token = fresh.services().setup().link().orElseThrow().replaceFirst(".*token=", "");
      Function<String, Answer> setUp = offered -> stranger.post(
          "/auth/setup",
          Map.of(
              "token",
              offered,
              "email",
              " First@Example.com",
              "name",
              "First",
              "password",
              TestServer.PASSWORD));

      assertThat(stranger.get("/auth/session").json().get("setup_needed").asBoolean())
          .isTrue();
      assertThat(setUp.apply("guess").error(403)).contains("not valid");
      JsonNode user = setUp.apply(token).json().get("user");

      assertThat(user.get("role").asText()).isEqualTo("admin");
      assertThat(user.get("email").asText()).isEqualTo("first@example.com");
      assertThat(setUp.apply(token).error(403)).contains("has been used");
      assertThat(fresh.services().setup().link()).isEmpty();
    }
  }

  @Test
  void passwordsAreStoredAsArgon2idAndNeverShown() {
    assertThat(
            server.services().db().list("select password_hash from users", row -> row.getString(0)))
        .isNotEmpty()
        .allMatch(hash -> hash.startsWith("$argon2id$v=19$m=19456,t=2,p=1$"));
    assertThat(admin.get("/users").text())
        .contains("admin@example.com")
        .doesNotContain("argon", "password");
  }

  @Test
  void wrongPasswordAndUnknownEmailLookTheSame() {
    assertThat(login(TestServer.ADMIN_EMAIL, "wrong").error(401))
        .isEqualTo(login("nobody@example.com", "wrong").error(401));
  }

  @Test
  void guessingIsThrottledUntilTheWindowPasses() {
    server.addUser("guessed", "viewer");
    for (int attempt = 0; attempt < 5; attempt++) {
      login("guessed@example.com", "wrong").error(401);
    }
    Answer throttled = login("GUESSED@example.com", TestServer.PASSWORD);

    assertThat(throttled.error(429)).contains("15 minutes");
    assertThat(Integer.parseInt(throttled.header("Retry-After"))).isBetween(840, 900);
    assertThat(login(TestServer.ADMIN_EMAIL, TestServer.PASSWORD).status()).isEqualTo(200);
    server.clock().advance(Duration.ofMinutes(15));
    assertThat(login("guessed@example.com", TestServer.PASSWORD).status()).isEqualTo(200);
  }

  @Test
  void forgedTokensAreRefused() {
    String[] parts = admin.headers().get("Authorization").substring(7).split("\\.", -1);
    String unsigned = Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8));

    for (String token : List.of(
        "nonsense",
        "a.b.c",
        parts[0] + "." + parts[1] + ".AAAA",
        unsigned + "." + parts[1],
        unsigned + "." + parts[1] + ".")) {
      assertThat(server.stranger().withToken(token).get("/users").status())
          .as(token)
          .isEqualTo(401);
    }
    assertThat(server.stranger().get("/users").error(401)).contains("sign in");
  }

  @Test
  void apiTokenWorksUntilRevokedOrExpired() {
    Client owner = server.addUser("scripter", "editor");
    JsonNode revoked = owner.post("/tokens", Map.of("name", "cron")).json();
    Client script = server.stranger().withToken(revoked.get("token").asText());
    Client brief = server
        .stranger()
        .withToken(owner
            .post("/tokens", Map.of("name", "brief", "expires_in_days", 1))
            .json()
            .get("token")
            .asText());

    assertThat(script.get("/reports").status()).isEqualTo(200);
    assertThat(brief.get("/reports").status()).isEqualTo(200);
    JsonNode listed = owner.get("/tokens").json();
    assertThat(listed.findValuesAsText("name")).containsExactly("brief", "cron");
    assertThat(listed.findValue("token")).isNull();
    admin.delete("/tokens/" + revoked.get("id").asText()).error(404);
    assertThat(owner.delete("/tokens/" + revoked.get("id").asText()).status()).isEqualTo(204);
    script.get("/reports").error(401);
    server.clock().advance(Duration.ofDays(1));
    brief.get("/reports").error(401);
  }

  @Test
  void disablingOrDemotingAUserTakesEffectAtOnce() {
    Client leaver = server.addUser("leaver", "editor");
    Client script = server
        .stranger()
        .withToken(
            leaver.post("/tokens", Map.of("name", "cron")).json().get("token").asText());

    admin.send("PATCH", "/users/leaver@example.com", Map.of("role", "viewer")).json();
    assertThat(script.get("/integrations").error(403)).contains("needs the editor role");
    admin.send("PATCH", "/users/leaver@example.com", Map.of("disabled", true)).json();

    leaver.get("/reports").error(401);
    script.get("/reports").error(401);
    login("leaver@example.com", TestServer.PASSWORD).error(401);
    server
        .admin()
        .send("PATCH", "/users/leaver@example.com", Map.of("disabled", false))
        .json();
    script.get("/reports").error(401);
  }

  @Test
  void theLastAdminStays() {
    for (Map<String, ?> change : List.of(Map.of("disabled", true), Map.of("role", "editor"))) {
      assertThat(admin.send("PATCH", "/users/" + TestServer.ADMIN_EMAIL, change).error(409))
          .contains("only admin");
    }
  }

  @Test
  void newUsersAreChecked() {
    BiFunction<String, String, Answer> add = (email, password) -> admin.post(
        "/users", Map.of("email", email, "name", "N", "password", password, "role", "viewer"));

    assertThat(add.apply("ADMIN@example.com", "long enough").error(409))
        .contains("already has an account");
    assertThat(add.apply("no address", "long enough").error(400)).contains("not an email address");
    assertThat(add.apply("short@example.com", "short").error(400)).contains("from 8");
    server.addUser("plain", "editor").post("/users", Map.of()).error(403);
  }

  @Test
  void changingOnesPasswordEndsTheOtherSignIns() {
    Client here = server.addUser("mover", "viewer");
    Client elsewhere = server.stranger().login("mover@example.com", TestServer.PASSWORD);

    here.post("/auth/password", Map.of("current_password", "wrong", "password", "a new password"))
        .error(400);
    assertThat(here.post(
                "/auth/password",
                Map.of("current_password", TestServer.PASSWORD, "password", "a new password"))
            .status())
        .isEqualTo(204);

    assertThat(here.get("/reports").status()).isEqualTo(200);
    elsewhere.get("/reports").error(401);
    assertThat(login("mover@example.com", "a new password").status()).isEqualTo(200);
  }

  @Test
  void theBrowsersCookieNeedsItsCsrfTokenToChangeAnything() {
    Map<String, String> credentials =
        Map.of("email", TestServer.ADMIN_EMAIL, "password", TestServer.PASSWORD);
    Answer session =
        server.stranger().with("Origin", server.url()).post("/auth/session", credentials);
    Client browser =
        server.stranger().with("Cookie", session.header("Set-Cookie").split(";", 2)[0]);
    Client page = browser.with("X-CSRF-Token", session.json().get("csrf_token").asText());

    assertThat(session.header("Set-Cookie"))
        .containsIgnoringCase("HttpOnly")
        .contains("SameSite=Lax");
    assertThat(browser.get("/users").status()).isEqualTo(200);
    assertThat(browser.put("/groups/sales", Map.of("name", "Sales")).error(403))
        .contains("X-CSRF-Token");
    assertThat(page.put("/groups/sales", Map.of("name", "Sales")).status()).isEqualTo(200);
    server
        .stranger()
        .with("Origin", "https://other.example")
        .post("/auth/session", credentials)
        .error(403);

    assertThat(page.delete("/auth/session").status()).isEqualTo(204);
    browser.get("/users").error(401);
  }

  private static Answer login(String email, String password) {
    return server.stranger().post("/auth/login", Map.of("email", email, "password", password));
  }
}
