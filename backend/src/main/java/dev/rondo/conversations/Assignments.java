package dev.rondo.conversations;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.access.Users;
import dev.rondo.agents.Agent;
import dev.rondo.agents.Agents;
import dev.rondo.budgets.Cap;
import dev.rondo.bus.Bus;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.deliveries.Sender;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import dev.rondo.errors.Failure;
import dev.rondo.http.PublicUrl;
import dev.rondo.http.Routes;
import dev.rondo.tools.Artifacts;
import dev.rondo.values.Fragment;
import dev.rondo.values.Rendered;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import dev.rondo.work.LeaseLost;
import dev.rondo.work.Suspended;
import io.vertx.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives agents the work that reports have for them, and waits for it to be done. */
public final class Assignments {
  private static final Duration POLL = Duration.ofSeconds(1);

  /**
   * @param maxCost for this conversation
   * @param loops the caps of the loops around the block, by the loop's name, outermost first
   * @param reportCap for all of the run's conversations
   */
  public record Assignment(
      Kind kind,
      String agent,
      Rendered prompt,
      List<OutputField> output,
      Duration timeout,
      BigDecimal maxCost,
      Map<String, BigDecimal> loops,
      BigDecimal reportCap) {}

  /** @param error null when the agent finished */
  public record Done(
      UUID conversation,
      String text,
      Map<String, @Nullable Object> fields,
      List<String> attachmentUrls,
      BigDecimal costUsd,
      Totals totals,
      @Nullable ErrorReport error) {}

  private final Database db;
  private final Agents agents;
  private final Users users;
  private final Conversations conversations;
  private final ConversationViews views;
  private final Artifacts artifacts;
  private final PublicUrl publicUrl;
  private final Clock clock;
  private final Map<UUID, Set<Semaphore>> waiters = new ConcurrentHashMap<>();

  public Assignments(
      Database db,
      Bus bus,
      Agents agents,
      Users users,
      Conversations conversations,
      ConversationViews views,
      Artifacts artifacts,
      PublicUrl publicUrl,
      Clock clock) {
    this.db = db;
    this.agents = agents;
    this.users = users;
    this.conversations = conversations;
    this.views = views;
    this.artifacts = artifacts;
    this.publicUrl = publicUrl;
    this.clock = clock;
    bus.listen(
        Conversations.MOVED,
        moved -> waiters.getOrDefault(moved.id(), Set.of()).forEach(Semaphore::release));
  }

  /**
   * Starts the block's conversation, or finds the one that an earlier attempt started.
   *
   * @throws Suspended while the conversation waits for a person
   */
  public Done carryOut(Assignment assignment, Sender sender) {
    if (find(sender).isEmpty()) {
      sender.beforeSending().run();
      open(assignment, sender);
    }
    UUID id = find(sender).orElseThrow(LeaseLost::new);
    boolean late = !awaitEnd(id, assignment.timeout(), sender.cancellation());
    ConversationSummary summary = views.summary(id);
    ErrorReport error = summary.error();
    if (late && error != null && error.code() != ErrorCode.BUDGET_EXCEEDED) {
      error = new ErrorReport(
          ErrorCode.REMOTE_UNAVAILABLE,
          "the agent timed out after %d s. Raise timeout_s, or ask for less."
              .formatted(assignment.timeout().toSeconds()));
    }
    History history = History.read(db, id);
    List<String> files = artifacts.all(id).stream()
        .map(file -> publicUrl.of(Routes.API + "/conversations/" + id + "/files/" + file.ref()
            + (file.table() == null ? ".png" : ".csv")))
        .toList();
    return new Done(
        id,
        history.answer(),
        history.submitted().orElse(Map.of()),
        files,
        summary.costUsd(),
        summary.totals(),
        error);
  }

  private Optional<UUID> find(Sender sender) {
    return db.first(
        "select id from conversations where run_id = $1 and step = $2",
        row -> row.getUUID(0),
        sender.lease().id(),
        sender.step());
  }

  /** The agent works for whoever saved the report, and so must be shared with them. */
  private void open(Assignment assignment, Sender sender) {
    UUID run = sender.lease().id();
    Row about = db.first("""
        select r.name, case when r.version_id is null then r.started_by else v.author_id end as author
        from runs r left join versions v on v.id = r.version_id where r.id = $1""", row -> row, run).orElseThrow(LeaseLost::new);
    String author = about.getString("author");
    Agent agent = author == null
        ? agents.get(assignment.agent())
        : agents.requireFor(users.get(author), assignment.agent());
    agent.requireActive();
    String prompt = assignment.prompt().text();
    if (prompt.isBlank() || prompt.length() > Conversations.MAX_MESSAGE) {
      throw badInput(
          "the prompt must have from 1 to %,d characters, and has %,d. Give the agent fewer rows, or a SQL tool.",
          Conversations.MAX_MESSAGE, prompt.strip().length());
    }
    String authored = assignment.prompt().fragments().stream()
        .map(piece -> piece instanceof Fragment.Authored ? piece.text() : " ")
        .collect(Collectors.joining());
    Brief brief =
        new Brief(caps(assignment, sender), assignment.output(), authored, sender.dryRun());
    String title = about.getString("name")
        + (assignment.kind() == Kind.AGENT_STEP ? ": " + sender.step() : "");
    conversations.open(new Conversations.Opening(
        assignment.kind(),
        title,
        agent,
        author,
        Columns.storable(prompt),
        brief,
        run,
        sender.step()));
  }

  /**
   * A step, or the outermost loop around it, sets its whole cap aside from the report's when it
   * first starts, or what is left of that. So three steps of $1 under $2 never start the third.
   */
  private List<Cap> caps(Assignment assignment, Sender sender) {
    UUID run = sender.lease().id();
    Map<String, BigDecimal> wanted = new LinkedHashMap<>(assignment.loops());
    wanted.put(sender.step(), assignment.maxCost());
    List<Cap> caps = new ArrayList<>();
    wanted.forEach((name, cap) -> {
      BigDecimal granted = caps.isEmpty() ? allot(run, name, cap, assignment.reportCap()) : cap;
      String label =
          granted.compareTo(cap) < 0 ? "report" : name.equals(sender.step()) ? "step" : "loop";
      caps.add(new Cap(label, "run:" + run + ":" + name, granted, false));
    });
    return caps;
  }

  private BigDecimal allot(UUID run, String name, BigDecimal wanted, BigDecimal reportCap) {
    return db.inTransaction(tx -> {
      tx.update(
          "select pg_advisory_xact_lock(hashtext('allotment'), hashtext($1))", run.toString());
      BigDecimal taken = tx.first(
              "select coalesce(sum(amount_usd), 0) as taken from run_allotments where run_id = $1 and name <> $2",
              row -> Columns.amount(row, "taken"),
              run,
              name)
          .orElseThrow();
      BigDecimal granted = wanted.min(reportCap.subtract(taken));
      if (granted.signum() <= 0 && wanted.signum() > 0) {
        throw new Failure(
            ErrorCode.BUDGET_EXCEEDED,
            ("report cost $%.4f exceeds limit $%.4f, so this step did not start. Each step sets its max_cost_usd aside:"
                    + " lower those, or raise the report's max_agent_cost_usd.")
                .formatted(taken.add(wanted), reportCap));
      }
      return tx.first("""
          insert into run_allotments values ($1, $2, $3) on conflict (run_id, name) do update set name = excluded.name
          returning amount_usd""", row -> Columns.amount(row, "amount_usd"), run, name, granted)
          .orElseThrow();
    });
  }

  /**
   * Stops the conversation once its time is up, which gives false. Waits for people do not count.
   */
  private boolean awaitEnd(UUID id, Duration timeout, Cancellation cancellation) {
    Semaphore news = new Semaphore(0);
    waiters.computeIfAbsent(id, key -> ConcurrentHashMap.newKeySet()).add(news);
    Instant deadline =
        clock.instant().plus(timeout).minusMillis(views.summary(id).totals().durationMs());
    boolean inTime = true;
    try (Cancellation.Registration ignored = cancellation.onCancel(news::release)) {
      for (State state = views.get(id).state();
          !state.hasEnded();
          state = views.get(id).state()) {
        cancellation.check();
        if (state == State.WAITING) {
          throw new Suspended();
        }
        if (inTime && !clock.instant().isBefore(deadline)) {
          inTime = false;
          conversations.stop(id);
        }
        if (news.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
          news.drainPermits();
        }
      }
      cancellation.check();
      return inTime;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    } finally {
      waiters.computeIfPresent(id, (key, all) -> all.remove(news) && all.isEmpty() ? null : all);
    }
  }
}
