package dev.rondo.runs;

import static dev.rondo.testing.RunReading.statuses;
import static dev.rondo.testing.RunReading.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Client;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.TestPostgres;
import dev.rondo.testing.TestServer;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A worker that stalls is stood in for by ending its lease while it waits for an answer. */
class RecoveryTest {
  private final TestServer server = TestServer.start();
  private final Client admin = server.admin();
  private final HttpSink quick = new HttpSink();
  private final HttpSink slow = new HttpSink();

  @AfterEach
  void stop() {
    server.close();
    quick.close();
    slow.close();
  }

  @Test
  void anEntryWhoseOutputWasNotReadWithTheOthersIsNotRunAgain() {
    quick.script(
        HttpSink.Reply.of(200, "text/plain", "x".repeat(9_000_000).getBytes(UTF_8)),
        HttpSink.Reply.of(200, "text/plain", "y".repeat(9_000_000).getBytes(UTF_8)));
    slow.hold();
    String id = start("""
    - name: each
      type: for
      each: n
      in: [1, 2]
      concurrency: 1
      blocks:
        - {name: page, type: api, url: QUICK/}
        - name: last
          type: if
          condition: loop.last
          blocks:
            - {name: stuck, type: api, method: POST, url: SLOW/, after: page}
            - {name: note, type: text, text: "{{ page.data[:3] }}", after: stuck}
    """);
    await().until(() -> slow.requests().size() == 1);

    endLease(id);
    await().until(() -> slow.requests().size() == 2);
    slow.release();

    assertThat(admin.awaitEnd(id).get("status").asText()).isEqualTo("succeeded");
    assertThat(admin
            .get("/runs/" + id + "/blocks/note%5B1%5D/result.json")
            .json()
            .get("text")
            .asText())
        .isEqualTo("yyy");
    assertThat(quick.requests()).hasSize(2);
  }

  @Test
  void aRunTakenOverGoesOnAfterItsFinishedBlocks() {
    server.addDatabase("db", false);
    slow.hold();
    String id = start("""
        - {name: q, type: sql, integration: db, query: "select n, gen_random_uuid() as luck, 1909198862420847982.10 as big from generate_series(1, 150) n"}
        - name: each
          type: for
          each: row
          in: q.data[-2:]
          blocks: [{name: sent, type: api, method: POST, url: "QUICK/{{ row.n }}", json: {luck: "{{ row.luck }}"}}]
        - {name: stuck, type: api, method: POST, url: SLOW/, after: each}
        - {name: note, type: text, text: "{{ q.data[149].luck }} {{ q.data[0].big }}", after: stuck}
        """);
    await().until(() -> slow.requests().size() == 1);

    endLease(id);
    await().until(() -> slow.requests().size() == 2);
    slow.release();

    JsonNode run = admin.awaitEnd(id);
    assertThat(run.get("status").asText()).isEqualTo("succeeded");
    assertThat(quick.requests())
        .extracting(HttpSink.Received::target)
        .containsExactlyInAnyOrder("/149", "/150");
    Object luck = quick.requests().stream()
        .filter(sent -> sent.target().equals("/150"))
        .map(sent -> ((Map<?, ?>) sent.json()).get("luck"))
        .findFirst()
        .orElseThrow();
    assertThat(text(run, "note")).isEqualTo(luck + " 1909198862420847982.10");
    assertThat(
            slow.requests().stream().map(sent -> sent.header("Idempotency-Key")).distinct())
        .hasSize(1)
        .doesNotContainNull();
  }

  @Test
  void aWorkerThatLostItsLeaseSendsNothingMore() {
    slow.hold();
    String id = start(
        "- {name: read, type: api, url: SLOW/}\n- {name: hook, type: api, method: POST, url: QUICK/, after: read}");
    await().until(() -> slow.requests().size() == 1);

    endLease(id);
    await().until(() -> slow.requests().size() == 2);
    slow.release();

    assertThat(statuses(admin.awaitEnd(id))).containsExactly("read:succeeded", "hook:succeeded");
    assertThat(quick.requests()).hasSize(1);
  }

  @Test
  void aStoppingServerHandsItsRunsToTheNext() {
    slow.hold();
    TestServer leaving = TestServer.over(TestPostgres.migratedDatabase());
    leaving
        .admin()
        .putReport(
            "r",
            report(
                "- {name: hook, type: api, method: POST, url: QUICK/}\n- {name: read, type: api, url: SLOW/, after: hook}"))
        .json();
    String id = leaving.admin().start("r", Map.of());
    await().until(() -> slow.requests().size() == 1);

    leaving.close();
    slow.release();

    try (TestServer next = TestServer.over(leaving.database())) {
      assertThat(statuses(next.admin().awaitEnd(id)))
          .containsExactly("hook:succeeded", "read:succeeded");
    }
    assertThat(quick.requests()).hasSize(1);
  }

  @Test
  void aRunOutlivesTheLossOfItsDatabaseConnections() {
    slow.hold();
    String id = start(
        "- {name: read, type: api, url: SLOW/}\n- {name: hook, type: api, method: POST, url: QUICK/, after: read}");
    await().until(() -> slow.requests().size() == 1);

    TestPostgres.execute(
        server.database(),
        "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and application_name = 'rondo'");
    await().until(() -> server.stranger().get(server.url() + "/health").status() == 200);
    slow.release();

    assertThat(admin.awaitEnd(id).get("status").asText()).isEqualTo("succeeded");
    assertThat(quick.requests()).hasSize(1);
  }

  @Test
  void anUnreadableRunFailsAlone() {
    String good = start("- {name: note, type: text, text: fine}");
    admin.awaitEnd(good);
    UUID bad = UUID.randomUUID();
    server.services().db().update("""
        insert into runs (id, report_id, version_id, name, trigger, parameters, dry_run, status, created_at)
        select $1, report_id, version_id, name, trigger, 'damaged', false, 'queued', now() from runs""", bad);

    await()
        .until(() -> admin
            .get("/runs?status=failed")
            .json()
            .findValuesAsText("id")
            .contains(bad.toString()));
    assertThat(text(admin.awaitEnd(admin.start("r", Map.of())), "note")).isEqualTo("fine");
  }

  private void endLease(String run) {
    server
        .services()
        .db()
        .update(
            "update runs set lease_token = null, lease_until = null where id = $1",
            UUID.fromString(run));
  }

  private String report(String blocks) {
    return "name: Test\nblocks:\n"
        + blocks.replace("QUICK", quick.url("")).replace("SLOW", slow.url(""));
  }

  private String start(String blocks) {
    admin.putReport("r", report(blocks)).json();
    return admin.start("r", Map.of());
  }
}
