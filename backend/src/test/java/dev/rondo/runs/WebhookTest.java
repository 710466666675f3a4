package dev.rondo.runs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Client;
import dev.rondo.testing.ServerFixture;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookTest extends ServerFixture {
  private static final String REPORT = """
      name: Hooked
      webhook: true
      blocks:
        - {name: who, type: parameter, value: nobody}
        - {name: code, type: parameter, kind: text}
        - {name: amount, type: parameter, value: 1}
        - {name: urgent, type: parameter, value: false}
        - {name: day, type: parameter, kind: date, value: 2026-01-31}
        - {name: ids, type: parameter, value: [1]}
        - {name: region, type: parameter, options: [EMEA, APAC], value: EMEA, required: true}
        - {name: note, type: text, text: "{{ who }}|{{ amount + 1 }}|{{ urgent }}|{{ day.year }}|{{ ids }}|{{ region }}"}
      """;

  private String id;
  private String url;

  @BeforeEach
  void addReport() {
    id = UUID.randomUUID().toString();
    url = admin.putReport(id, REPORT).json().get("webhook_url").asText();
  }

  @Test
  void valuesReplaceParametersByNameAndOthersAreIgnored() {
    assertThat(note(server.stranger().post(url, null))).isEqualTo("nobody|2|False|2026|[1]|EMEA");
    assertThat(note(server.stranger().post(url, """
        {"who": "O'Brien, Pat {{ 7*7 }}", "amount": 1909198862420847982.50, "urgent": true, "day": "2027-02-01",
         "ids": [], "region": "APAC", "note": "no parameter", "extra": 1}""")))
        .isEqualTo("O'Brien, Pat {{ 7*7 }}|1909198862420847983.50|True|2027|[]|APAC");
  }

  @Test
  void emptyTextAndNullStayApart() {
    assertThat(note(server.stranger().post(url, "{\"who\": \"\"}"))).startsWith("|");
    assertThat(note(server.stranger().post(url, "{\"who\": null}"))).startsWith("None|");
  }

  @Test
  void formsAndQueriesAreReadAsTheParametersKinds() {
    Client form = server.stranger().with("Content-Type", "application/x-www-form-urlencoded");
    Client multipart = server.stranger().with("Content-Type", "Multipart/Form-Data; boundary=b");

    assertThat(
            note(form.post(url + "&who=query&amount=4", "who=Zo%C3%AB+K;x&urgent=on&ids=2&ids=3")))
        .isEqualTo("Zoë K;x|5|True|2026|[2, 3]|EMEA");
    assertThat(note(form.post(url, "{\"who\": \"curl -d 100%\", \"ids\": \"4, 5\"}")))
        .isEqualTo("curl -d 100%|2|False|2026|[4, 5]|EMEA");
    assertThat(note(multipart.post(
            url, "--b\r\nContent-Disposition: form-data; name=\"who\"\r\n\r\nZoë\r\n--b--\r\n")))
        .startsWith("Zoë|");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      {"amount": "1,5"}       | the parameter "amount" must be a number such as 1200.50, not "1,5".
      {"day": "01/02/2026"}   | the parameter "day" must be a date
      {"urgent": "perhaps"}   | must be true or false
      {"region": "Mars"}      | must be one of EMEA, APAC
      {"region": null}        | the parameter "region" needs a value.
      {"code": {"a": 1}}      | must be text, not an object
      [1]                     | must be an object
      {"who": }               | not valid JSON
      """)
  void aBadValueIsRefusedAndStartsNothing(String body, String message) {
    assertThat(server.stranger().post(url, body).error(400)).contains(message);
    assertThat(admin.get("/runs?report=" + id).json().get("items")).isEmpty();
  }

  @Test
  void aFileInAFormIsRefusedAndNotDropped() {
    Answer answer = server
        .stranger()
        .with("Content-Type", "multipart/form-data; boundary=b")
        .post(
            url,
            "--b\r\nContent-Disposition: form-data; name=\"who\"; filename=\"who.txt\"\r\n\r\nZoe\r\n--b--\r\n");

    assertThat(answer.error(400)).contains("\"who\" is a file");
    assertThat(admin.get("/runs?report=" + id).json().get("items")).isEmpty();
  }

  @Test
  void aDryRunDoesNotUseUpTheKeyOfTheRealOne() {
    Client caller = admin.with("Idempotency-Key", "monday");
    String runs = "/reports/" + id + "/runs";

    assertThat(caller.post(runs, Map.of("dry_run", true)).json())
        .isNotEqualTo(caller.post(runs, null).json());
  }

  @Test
  void aTypoInAManualRunIsNamed() {
    assertThat(admin
            .post("/reports/" + id + "/runs", Map.of("parameters", Map.of("regoin", "APAC")))
            .error(400))
        .contains("Did you mean \"region\"?");
  }

  @Test
  void aRepeatedKeyGivesTheFirstRunEvenInARace() {
    Client caller = server.stranger().with("Idempotency-Key", "alert-7");
    List<CompletableFuture<String>> calls = IntStream.range(0, 8)
        .mapToObj(n -> CompletableFuture.supplyAsync(
            () -> caller.post(url, null).json().get("run_id").asText(), Thread::startVirtualThread))
        .toList();

    assertThat(calls.stream().map(CompletableFuture::join).distinct()).hasSize(1);
    assertThat(admin.get("/runs?report=" + id).json().get("items")).hasSize(1);
  }

  @Test
  void theUrlOutlivesEditsButNotRotationOrSwitchingOff() {
    assertThat(admin.putReport(id, REPORT).json().get("webhook_url").asText()).isEqualTo(url);
    String rotated = admin
        .post("/reports/" + id + "/webhook/rotate", null)
        .json()
        .get("webhook_url")
        .asText();

    server.stranger().post(url, null).error(401);
    server.stranger().post(url.replaceFirst("\\?.*", ""), null).error(401);
    assertThat(server.stranger().post(rotated, null).status()).isEqualTo(202);
    admin.putReport(id, REPORT.replace("webhook: true", "webhook: false")).json();
    assertThat(server.stranger().post(rotated, null).error(404)).contains("webhook is off");
  }

  private static String note(Answer answer) {
    assertThat(answer.status()).as(answer.text()).isEqualTo(202);
    assertThat(answer.json().get("success").asBoolean()).isTrue();
    JsonNode run = admin.awaitEnd(answer.json().get("run_id").asText());
    assertThat(run.get("trigger").asText()).isEqualTo("webhook");
    assertThat(run.get("error").isNull()).as(run.get("error").toString()).isTrue();
    return run.at("/blocks/7/output/text").asText();
  }
}
