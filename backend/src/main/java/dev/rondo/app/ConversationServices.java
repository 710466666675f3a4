package dev.rondo.app;

import dev.rondo.access.Access;
import dev.rondo.agents.Memories;
import dev.rondo.bus.Bus;
import dev.rondo.conversations.AgentVerticle;
import dev.rondo.conversations.Announcer;
import dev.rondo.conversations.Assignments;
import dev.rondo.conversations.ConversationRoutes;
import dev.rondo.conversations.ConversationViews;
import dev.rondo.conversations.Conversationalist;
import dev.rondo.conversations.Conversations;
import dev.rondo.conversations.Exchanges;
import dev.rondo.conversations.SystemPrompt;
import dev.rondo.conversations.UsageReport;
import dev.rondo.db.Database;
import dev.rondo.http.Request;
import dev.rondo.tables.ResultStore;
import dev.rondo.tools.ArtifactFiles;
import dev.rondo.tools.ToolRunner;
import dev.rondo.web.Channel;
import java.time.Clock;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link Services} that holds conversations. It is made last, as it needs every tool.
 */
final class ConversationServices {
  private final Bus bus;
  private final ConversationViews views;
  private final Conversationalist conversationalist;
  private final Assignments assignments;
  private final ConversationRoutes routes;

  ConversationServices(Services all, Bus bus, Memories memories, ResultStore results, Clock clock) {
    this.bus = bus;
    Database db = all.db();
    Conversations conversations = new Conversations(db, bus, all.tools(), all.runs(), clock);
    Exchanges exchanges = new Exchanges(
        db,
        all.agents(),
        all.users(),
        all.tools(),
        new ToolRunner(bus),
        all.models(),
        all.meter(),
        new SystemPrompt(all.skills(), memories, clock),
        clock);
    views = new ConversationViews(db, all.history(), all.artifacts(), all.tools());
    conversationalist = new Conversationalist(db, bus, exchanges, all.runs(), clock);
    assignments = new Assignments(
        db,
        bus,
        all.agents(),
        all.users(),
        conversations,
        views,
        all.artifacts(),
        all.publicUrl(),
        clock);
    routes = new ConversationRoutes(
        conversations,
        views,
        all.agents(),
        new ArtifactFiles(all.artifacts(), results),
        new UsageReport(db, clock));
  }

  Assignments assignments() {
    return assignments;
  }

  ConversationRoutes routes() {
    return routes;
  }

  Channel channel() {
    return new Channel(
        Announcer.ADDRESS_PREFIX,
        (user, id) -> views.require(user, Request.uuid(id, "conversation"), Access.VIEW));
  }

  AgentVerticle verticle(@Nullable UUID onlyRun) {
    return new AgentVerticle(bus, conversationalist, onlyRun);
  }
}
