package dev.rondo.conversations;

import static dev.rondo.errors.Failure.conflict;

import dev.rondo.access.User;
import dev.rondo.agents.Agent;
import dev.rondo.bus.Address;
import dev.rondo.bus.Bus;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.errors.RateLimited;
import dev.rondo.formats.Json;
import dev.rondo.formats.ValueCodec;
import dev.rondo.runs.Runs;
import dev.rondo.tools.Tools;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What people and reports do to conversations. Each act is committed before a worker hears of it.
 */
public final class Conversations {
  record Moved(UUID id, State state) {}

  record Stopped(UUID id) {}

  /** A conversation to start. {@code run} and {@code step} are set when a report starts it. */
  record Opening(
      Kind kind,
      String title,
      Agent agent,
      @Nullable String userId,
      String message,
      Brief brief,
      @Nullable UUID run,
      @Nullable String step) {}

  static final Address<Moved> MOVED = new Address<>("conversations.moved", Moved.class);
  static final Address<Stopped> STOPPED = new Address<>("conversations.stopped", Stopped.class);
  static final int MAX_MESSAGE = 400_000;

  private static final int MAX_TITLE = 120;
  private static final int MAX_WAITING_MESSAGES = 20;

  private final Database db;
  private final Bus bus;
  private final Tools tools;
  private final Runs runs;
  private final Clock clock;

  public Conversations(Database db, Bus bus, Tools tools, Runs runs, Clock clock) {
    this.runs = runs;
    this.db = db;
    this.bus = bus;
    this.tools = tools;
    this.clock = clock;
  }

  UUID startChat(User user, Agent agent, String message) {
    String line = message.strip().replaceAll("\\s+", " ");
    String title = line.codePointCount(0, line.length()) <= MAX_TITLE
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_TITLE - 1)) + "…";
    return open(new Opening(
        Kind.CHAT, title, agent.requireActive(), user.id(), message, Brief.NONE, null, null));
  }

  /** One that opens just as its run is cancelled is stopped from the start. */
  UUID open(Opening opening) {
    UUID id = UUID.randomUUID();
    db.update(
        """
        with opened as (
          insert into conversations (id, kind, title, agent_id, agent_name, user_id, run_id, step, terms, status, created_at, updated_at,
            cancel_requested)
          values ($1, $2, $3, $4, $5, $6, $7, $8, $9, 'queued', $10, $10,
            coalesce((select cancel_requested from runs where id = $7 for share), false))
          on conflict (run_id, step) do nothing returning id)
        insert into messages (conversation_id, role, text, author_id, created_at)
        select id, 'user', $11, case when $2 = 'chat' then $6 end, $10 from opened""",
        id,
        opening.kind(),
        opening.title(),
        opening.agent().id(),
        opening.agent().settings().name(),
        opening.userId(),
        opening.run(),
        opening.step(),
        Json.write(opening.brief()),
        clock.instant(),
        opening.message());
    tell(bus, id, State.QUEUED);
    return id;
  }

  /**
   * Answers the question that is waiting, or rejects what waits for approval, or else joins the
   * queue.
   */
  void say(User user, UUID id, String message) {
    signal(id, (tx, conversation) -> {
      Optional<Call> waiting =
          History.callsOf(tx, id).stream().filter(Call::awaitsPerson).findFirst();
      if (waiting.isPresent() && waiting.get().stage == Call.Stage.AWAITING_ANSWER) {
        decide(
            tx,
            id,
            waiting.get(),
            user,
            Call.Stage.SUCCEEDED,
            "output = $6",
            ValueCodec.encode(Map.of("answer", message)));
      } else if (waiting.isPresent()) {
        reject(tx, id, waiting.get(), user, message);
      } else if (conversation.kind() != Kind.CHAT) {
        throw conflict(
            "this conversation belongs to a run, so it takes only the answers that it asks for. Start a new request.");
      } else if (tx.exists(
          "select from messages where conversation_id = $1 and position is null offset $2",
          id,
          MAX_WAITING_MESSAGES - 1L)) {
        throw new RateLimited(
            "%d messages are already waiting for the agent.".formatted(MAX_WAITING_MESSAGES),
            Duration.ofSeconds(10));
      } else {
        tx.update(
            "insert into messages (conversation_id, role, text, author_id, created_at) values ($1, 'user', $2, $3, $4)",
            id,
            message,
            user.id(),
            clock.instant());
      }
    });
  }

  /** @param edited replaces the input. Its author has seen it, so no preview is held against it */
  void approve(User user, UUID id, int number, @Nullable Map<String, @Nullable Object> edited) {
    signal(id, (tx, conversation) -> {
      Call call = awaitingApproval(tx, id, number);
      if (edited != null) {
        tools.get(call.tool).definition().schema().check(edited);
      }
      decide(
          tx,
          id,
          call,
          user,
          Call.Stage.QUEUED,
          "input = coalesce($6, input), preview = case when $6 is null then preview end",
          edited == null ? null : ValueCodec.encode(edited));
    });
  }

  void reject(User user, UUID id, int number, String reason) {
    signal(
        id, (tx, conversation) -> reject(tx, id, awaitingApproval(tx, id, number), user, reason));
  }

  /** Does nothing to a conversation that is at rest. */
  void stop(UUID id) {
    int stopping = db.update("""
        update conversations set cancel_requested = true, signals = signals + 1, status = case when status = 'waiting' then 'queued' else status end
        where id = $1 and status in ('queued', 'running', 'waiting')""", id);
    if (stopping > 0) {
      bus.publish(STOPPED, new Stopped(id));
      tell(bus, id, State.QUEUED);
    }
  }

  void delete(UUID id) {
    if (db.update("delete from conversations where id = $1 and kind = 'chat'", id) == 0) {
      throw conflict("this conversation belongs to a run, and is kept for as long as the run is.");
    }
    bus.publish(STOPPED, new Stopped(id));
  }

  static void tell(Bus bus, UUID id, State state) {
    bus.publish(MOVED, new Moved(id, state));
    new Announcer(bus, id).changed(state);
  }

  /**
   * Makes a change under the conversation's lock, and sees that a worker looks at it afterwards.
   */
  private void signal(UUID id, BiConsumer<Sql, Conversation> change) {
    Conversation signalled = db.inTransaction(tx -> {
      Conversation conversation = tx.first("""
            update conversations set signals = signals + 1, updated_at = $2, error_code = null, error_message = null,
              status = case when status = 'running' then status else 'queued' end
            where id = $1 returning *""", Conversation::from, id, clock.instant())
          .orElseThrow(() -> Conversation.missing(id));
      change.accept(tx, conversation);
      return conversation;
    });
    tell(bus, id, State.QUEUED);
    if (signalled.runId() != null) {
      runs.signal(db, signalled.runId());
      runs.wake(signalled.runId());
    }
  }

  private static Call awaitingApproval(Sql tx, UUID id, int number) {
    return tx.first(
            "select * from tool_calls where conversation_id = $1 and number = $2 and status = 'awaiting_approval'",
            Call::from,
            id,
            number)
        .orElseThrow(() -> conflict(
            "call %d is not waiting for approval. Someone may have decided already.", number));
  }

  private void reject(Sql tx, UUID id, Call call, User user, String reason) {
    String message = user.name() + " rejected this, so it was not done."
        + (reason.isBlank() ? "" : " They said: " + reason.strip());
    decide(
        tx,
        id,
        call,
        user,
        Call.Stage.REJECTED,
        "error_code = 'conflict', error_message = $6",
        message);
  }

  private void decide(
      Sql tx,
      UUID id,
      Call call,
      User user,
      Call.Stage stage,
      String assignments,
      @Nullable String argument) {
    tx.update(
        "update tool_calls set status = $3, decided_by = $4, finished_at = $5, " + assignments
            + " where conversation_id = $1 and number = $2",
        id,
        call.number,
        stage,
        user.id(),
        stage == Call.Stage.QUEUED ? null : clock.instant(),
        argument);
  }
}
