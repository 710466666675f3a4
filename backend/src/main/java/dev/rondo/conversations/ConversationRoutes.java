package dev.rondo.conversations;

import dev.rondo.access.Access;
import dev.rondo.access.Api;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.agents.Agents;
import dev.rondo.formats.Fields;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.tools.ArtifactFiles;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Conversations, their files and traces, and usage. Viewers may chat too. */
public final class ConversationRoutes {
  private final Conversations conversations;
  private final ConversationViews views;
  private final Agents agents;
  private final ArtifactFiles files;
  private final UsageReport usage;

  public ConversationRoutes(
      Conversations conversations,
      ConversationViews views,
      Agents agents,
      ArtifactFiles files,
      UsageReport usage) {
    this.conversations = conversations;
    this.views = views;
    this.agents = agents;
    this.files = files;
    this.usage = usage;
  }

  public void addTo(Api api) {
    api.post("/conversations", Role.VIEWER, this::start);
    api.get(
        "/conversations",
        Role.VIEWER,
        (request, user) -> views.list(user, request.query(), request.paging()));
    api.get(
        "/conversations/:id",
        Role.VIEWER,
        (request, user) -> views.view(id(request), views.require(user, id(request), Access.VIEW)));
    api.delete(
        "/conversations/:id",
        Role.VIEWER,
        (request, user) -> conversations.delete(require(request, user, Access.EDIT)));
    api.post("/conversations/:id/messages", Role.VIEWER, this::say);
    api.post("/conversations/:id/calls/:number/approve", Role.VIEWER, this::approve);
    api.post("/conversations/:id/calls/:number/reject", Role.VIEWER, this::reject);
    api.post("/conversations/:id/stop", Role.VIEWER, this::stop);
    api.get(
        "/conversations/:id/trace",
        Role.VIEWER,
        (request, user) -> views.trace(require(request, user, Access.VIEW), user));
    api.get(
        "/conversations/:id/files/:file",
        Role.VIEWER,
        (request, user) ->
            files.download(require(request, user, Access.VIEW), request.path("file")));
    api.get("/usage", Role.VIEWER, this::usage);
  }

  private Response start(Request request, User user) {
    Fields body = request.json();
    String agent =
        body.optionalText("agent").orElseGet(() -> agents.getDefault().id());
    String message = body.text("message", Conversations.MAX_MESSAGE);
    body.refuseUnknown();
    return accepted(
        conversations.startChat(user, agents.require(user, agent, Access.VIEW), message));
  }

  private Response say(Request request, User user) {
    UUID id = requireVoice(request, user);
    Fields body = request.json();
    String message = body.text("message", Conversations.MAX_MESSAGE);
    body.ignore("agent").refuseUnknown();
    conversations.say(user, id, message);
    return accepted(id);
  }

  private Response approve(Request request, User user) {
    UUID id = requireVoice(request, user);
    Fields body = request.json();
    Map<String, @Nullable Object> edited = body.has("input") ? body.map("input") : null;
    body.refuseUnknown();
    conversations.approve(user, id, number(request), edited);
    return accepted(id);
  }

  private Response reject(Request request, User user) {
    UUID id = requireVoice(request, user);
    Fields body = request.json();
    String reason = body.optionalText("reason").orElse("");
    body.refuseUnknown();
    conversations.reject(user, id, number(request), reason);
    return accepted(id);
  }

  private Response stop(Request request, User user) {
    UUID id = require(request, user, Access.EDIT);
    conversations.stop(id);
    return accepted(id);
  }

  private UsageReport.Report usage(Request request, User user) {
    Fields query = request.query();
    Optional<String> agent = query
        .optionalText("agent")
        .map(id -> agents.require(user, id, Access.VIEW).id());
    return usage.of(user, agent, query.integer("days", 1, 366, 30));
  }

  /**
   * Whatever sets the agent to work again needs access to the agent too, which may have been taken
   * away.
   */
  private UUID requireVoice(Request request, User user) {
    UUID id = require(request, user, Access.EDIT);
    agents.require(user, views.get(id).agentId(), Access.VIEW).requireActive();
    return id;
  }

  private UUID require(Request request, User user, Access needed) {
    views.require(user, id(request), needed);
    return id(request);
  }

  private static UUID id(Request request) {
    return request.uuid("conversation");
  }

  private static int number(Request request) {
    return new Fields(Map.of("number", request.path("number")))
        .integer("number", 1, Integer.MAX_VALUE, 0);
  }

  private static Response accepted(UUID id) {
    return Response.json(202, Map.of("id", id));
  }
}
