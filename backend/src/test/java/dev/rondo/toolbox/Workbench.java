package dev.rondo.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.access.Reach;
import dev.rondo.access.User;
import dev.rondo.deliveries.Sender;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Json;
import dev.rondo.formats.ValueCodec;
import dev.rondo.testing.Client;
import dev.rondo.testing.TestServer;
import dev.rondo.tools.Caller;
import dev.rondo.tools.ToolContext;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Lease;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A server whose tools are called as an agent's would be, under the lease of a row that nothing
 * claims.
 */
final class Workbench implements AutoCloseable {
  final TestServer server = TestServer.start();
  final Client admin = server.admin();
  private final AtomicInteger steps = new AtomicInteger();
  private Lease lease = newLease();

  static Reach reach(boolean directory, String... recipients) {
    return new Reach("analyst", Set.of("db", "mail", "slack"), Set.of(recipients), directory);
  }

  /** Starts other work, whose steps count from 1. */
  void restart() {
    lease = newLease();
    steps.set(0);
  }

  /** The next call, on behalf of the admin. */
  Call call(String integration, Reach reach) {
    return new Call(
        user(admin),
        reach,
        integration,
        String.valueOf(steps.incrementAndGet()),
        false,
        new Cancellation());
  }

  User user(Client client) {
    return server
        .services()
        .users()
        .get(client.get("/auth/session").json().at("/user/id").asText());
  }

  void requestStop() {
    server
        .services()
        .db()
        .update("update runs set cancel_requested = true where id = $1", lease.id());
  }

  UUID owner() {
    return lease.id();
  }

  @Override
  public void close() {
    server.close();
  }

  private Lease newLease() {
    Lease made = new Lease("runs", UUID.randomUUID(), UUID.randomUUID());
    server.services().db().update("""
        insert into runs (id, source, name, trigger, parameters, dry_run, status, lease_token, lease_until, created_at)
        values ($1, '', 'Test', 'api', '{}', false, 'running', $2, now() + interval '1 day', now())""", made.id(), made.token());
    return made;
  }

  final class Call {
    final Cancellation cancellation;
    private final User user;
    private final Reach reach;
    private final String integration;
    private final String step;
    private final boolean dryRun;

    private Call(
        User user,
        Reach reach,
        String integration,
        String step,
        boolean dryRun,
        Cancellation cancellation) {
      this.user = user;
      this.reach = reach;
      this.integration = integration;
      this.step = step;
      this.dryRun = dryRun;
      this.cancellation = cancellation;
    }

    Call dry() {
      return new Call(user, reach, integration, step, true, cancellation);
    }

    Call as(Client client) {
      return new Call(user(client), reach, integration, step, dryRun, cancellation);
    }

    /** The output as a model gets it, after the encoding that carries it over the bus. */
    JsonNode run(String tool, Map<String, Object> input) {
      Sender sender = new Sender(lease, step, dryRun, cancellation, () -> {}, reach);
      Map<String, Object> output = server
          .services()
          .tools()
          .run(tool, input, new ToolContext(new Caller(user, reach), integration, sender));
      return Json.MAPPER.valueToTree(ValueCodec.decodeMap(ValueCodec.encode(output)));
    }

    String refusal(ErrorCode code, String tool, Map<String, Object> input) {
      Failure failure = assertThrows(Failure.class, () -> run(tool, input));
      assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code);
      return failure.getMessage();
    }
  }
}
