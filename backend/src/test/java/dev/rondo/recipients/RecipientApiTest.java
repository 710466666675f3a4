package dev.rondo.recipients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Client;
import dev.rondo.testing.ServerFixture;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipientApiTest extends ServerFixture {
  private static Client editor;

  @BeforeAll
  static void start() {
    editor = server.addUser("ed", "editor");
  }

  @BeforeEach
  void empty() {
    server.services().db().update("truncate recipients, recipient_groups cascade");
  }

  @Test
  void aRecipientIsNotReplacedByOneThatMustBeNew() {
    Client creating = editor.with("If-None-Match", "*");
    creating.put("/recipients/cy", Map.of("name", "Cy", "slack", "U07")).json();

    assertThat(
            creating.put("/recipients/cy", Map.of("name", "Di", "slack", "U08")).error(412))
        .contains("already exists");
  }

  @Test
  void recipientsAreFoundByNameEmailOrTagAndComeInPages() {
    editor.post("/recipients", Map.of("name", "cleo", "slack", "cleo.k")).json();
    editor
        .post(
            "/recipients",
            Map.of("name", "Ben", "email", "b@example.org", "tags", List.of("Ops ", "ops")))
        .json();
    editor
        .post("/recipients", Map.of("name", "Ana", "email", "a@example.com", "tags", "devops"))
        .json();

    assertThat(names("q=OPS")).containsExactly("Ana", "Ben");
    assertThat(names("tag=ops")).containsExactly("Ben");
    assertThat(names("q=example.org")).containsExactly("Ben");
    assertThat(names("q=@cleo")).containsExactly("cleo");
    assertThat(names("q=%25")).isEmpty();
    assertThat(names("cursor="
            + editor.get("/recipients?limit=2").json().get("next_cursor").asText()))
        .containsExactly("cleo");
    assertThat(editor.get("/recipient-tags").json().get("items"))
        .hasToString("[\"devops\",\"ops\"]");
  }

  @Test
  void anEmailAddressIsThereOnceEvenUnderARace() {
    List<CompletableFuture<Integer>> attempts = Stream.of("ana", "Ana", "ANA", "anA")
        .map(name -> CompletableFuture.supplyAsync(
            () -> editor
                .post("/recipients", Map.of("name", name, "email", name + "@example.com"))
                .status(),
            Thread::startVirtualThread))
        .toList();

    assertThat(attempts.stream().map(CompletableFuture::join))
        .containsExactlyInAnyOrder(201, 409, 409, 409);
  }

  @Test
  void anEditConfirms() {
    editor
        .put("/recipients/ana", Map.of("name", "Ana", "email", "ana@example.com"))
        .json();
    server.services().db().update("update recipients set confirmed = false");
    JsonNode read = editor.get("/recipients/ana").json();

    assertThat(read.get("confirmed").asBoolean()).isFalse();
    assertThat(editor.put("/recipients/ana", read).json().get("confirmed").asBoolean())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "email | not an address | is not one mail address",
        "email | a@example.com, b@example.com | one address",
        "slack | '#sales' | handle",
        "tags | x | needs an email address",
        "tags | a,b | no comma"
      })
  void badInputIsRefused(String field, String value, String message) {
    assertThat(editor.post("/recipients", Map.of("name", "Ana", field, value)).error(400))
        .contains(message);
  }

  @Test
  void aGroupLosesAMemberWhoIsDeletedAndKeepsItsOwnWhenASaveFails() {
    editor
        .put("/recipients/ana", Map.of("name", "Ana", "email", "ana@example.com"))
        .json();
    editor.put("/recipients/ben", Map.of("name", "Ben", "slack", "U01")).json();
    Map<String, Object> group =
        Map.of("name", "Leads", "members", List.of("ANA@example.com", "ana", "ben"));
    editor.put("/recipient-groups/leads", group).json();

    assertThat(editor
            .put("/recipient-groups/leads", Map.of("name", "X", "members", "nobody"))
            .error(400))
        .contains("nobody");
    assertThat(editor
            .with("If-None-Match", "*")
            .put("/recipient-groups/leads", group)
            .status())
        .isEqualTo(412);
    assertThat(names("group=leads")).containsExactly("Ana", "Ben");
    assertThat(editor.delete("/recipients/ben").status()).isEqualTo(204);
    assertThat(editor.get("/recipient-groups").json().get("items"))
        .hasToString("[{\"id\":\"leads\",\"name\":\"Leads\",\"members\":[\"ana\"]}]");
    assertThat(editor.delete("/recipient-groups/leads").status()).isEqualTo(204);
    assertThat(names("")).containsExactly("Ana");
  }

  @Test
  void viewersHaveNoAccess() {
    Client viewer = server.addUser("vi", "viewer");

    assertThat(Stream.of("/recipients", "/recipient-tags", "/recipient-groups")
            .map(path -> viewer.get(path).status()))
        .containsOnly(403);
    assertThat(viewer.post("/recipients/any/confirm", null).status()).isEqualTo(403);
  }

  private static List<String> names(String query) {
    return editor.get("/recipients?" + query).json().findValuesAsText("name");
  }
}
