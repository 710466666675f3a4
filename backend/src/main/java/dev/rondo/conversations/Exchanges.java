package dev.rondo.conversations;

import static dev.rondo.errors.Failure.forbidden;
import static java.util.Objects.requireNonNull;

import dev.rondo.access.Reach;
import dev.rondo.access.User;
import dev.rondo.access.Users;
import dev.rondo.agents.Agent;
import dev.rondo.agents.AgentSettings;
import dev.rondo.agents.Agents;
import dev.rondo.budgets.Account;
import dev.rondo.budgets.Cap;
import dev.rondo.budgets.Meter;
import dev.rondo.db.Database;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.models.Models;
import dev.rondo.tools.Caller;
import dev.rondo.tools.Permission;
import dev.rondo.tools.ToolRunner;
import dev.rondo.tools.Tools;
import dev.rondo.work.Job;
import dev.rondo.work.Lease;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the agent loop together for a request, from the agent as it is configured at that moment.
 */
public final class Exchanges {
  private final Database db;
  private final Agents agents;
  private final Users users;
  private final Tools tools;
  private final ToolRunner runner;
  private final Models models;
  private final Meter meter;
  private final SystemPrompt prompts;
  private final Clock clock;

  public Exchanges(
      Database db,
      Agents agents,
      Users users,
      Tools tools,
      ToolRunner runner,
      Models models,
      Meter meter,
      SystemPrompt prompts,
      Clock clock) {
    this.db = db;
    this.agents = agents;
    this.users = users;
    this.tools = tools;
    this.runner = runner;
    this.models = models;
    this.meter = meter;
    this.prompts = prompts;
    this.clock = clock;
  }

  Exchange begin(Conversation conversation, Transcript transcript, Job job) {
    Agent agent = agents.get(conversation.agentId()).requireActive();
    AgentSettings settings = agent.settings();
    Brief brief = conversation.brief();
    User user = user(conversation);
    Toolkit toolkit = new Toolkit(tools, settings, conversation.kind(), brief.output());
    String system = prompts.of(agent, conversation, user);
    job.lease()
        .write(
            db,
            "update conversations set system_prompt = $3 from held where conversations.id = held.id and system_prompt <> $3",
            system);

    // The person is read afresh for each turn's calls, so that a change of role holds at once.
    Supplier<Caller> caller = () -> {
      User current = user(conversation);
      return new Caller(
          current, reach(agent, toolkit, conversation, transcript.history(), current));
    };
    List<Cap> caps = Stream.concat(brief.caps().stream(), agent.caps(conversation.id()).stream())
        .toList();
    Supplier<Thinker> thinker = () -> new Thinker(
        transcript,
        meter,
        models.resolve(settings.integration(), settings.model()),
        purpose -> new Account(purpose, conversation.id(), agent.id(), caps),
        system,
        toolkit.specs(),
        job.cancellation());
    return new Exchange(
        transcript,
        new CallSettler(
            transcript,
            toolkit,
            runner,
            caller,
            job,
            settings.guardrails().loopDetection(),
            brief.dryRun(),
            clock),
        thinker,
        new Verifier(settings.guardrails(), conversation.kind(), brief.output(), system),
        conversation.kind(),
        settings.maxTurns());
  }

  /**
   * Counts the time that an earlier worker is known to have spent, and charges the calls it left
   * open.
   */
  void takeOver(Conversation conversation, Lease lease) {
    lease.write(db, """
        update conversations c set updated_at = $3, busy_ms = busy_ms + 1000 * extract(epoch from greatest(
            updated_at,
            (select max(created_at) from messages where conversation_id = c.id),
            (select max(coalesce(finished_at, started_at)) from tool_calls where conversation_id = c.id)) - updated_at)
        from held where c.id = held.id""", clock.instant());
    meter.settleLost(conversation.id());
  }

  private @Nullable User user(Conversation conversation) {
    User user = conversation.userId() == null ? null : users.get(conversation.userId());
    if (user != null && user.disabled() && conversation.kind() == Kind.CHAT) {
      throw forbidden("%s has been disabled.", user.name());
    }
    return user == null || user.disabled() ? null : user;
  }

  /** The allowlist holds whom people have named. Data and the agent's own words can add nobody. */
  private static Reach reach(
      Agent agent,
      Toolkit toolkit,
      Conversation conversation,
      History history,
      @Nullable User user) {
    AgentSettings settings = agent.settings();
    List<String> said = new ArrayList<>(List.of(
        settings.role(), conversation.brief().authored(), user == null ? "" : user.email()));
    if (conversation.kind() == Kind.CHAT) {
      history.by(Entry.Speaker.USER).forEach(entry -> said.add(entry.text()));
    }
    Set<String> recipients = new TreeSet<>(settings.guardrails().allowedRecipients());
    toolkit.defaultRecipients().forEach(recipients::add);
    for (Call call : history.calls()) {
      if (call.succeededAs(AskUserQuestionTool.NAME)) {
        said.add(new Fields(requireNonNull(call.output)).text("answer"));
      } else if (call.decidedBy != null
          && call.stage != Call.Stage.REJECTED
          && call.integration != null) {
        Toolkit.recipientsIn(requireNonNull(call.input)).forEach(recipients::add);
      }
    }
    said.stream().flatMap(Mentions::in).forEach(recipients::add);
    return new Reach(
        agent.id(),
        toolkit.integrationsForReports(),
        recipients.stream()
            .map(recipient -> recipient.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet()),
        settings.permits(Permission.LIST_RECIPIENTS));
  }
}
