package dev.rondo.agents;

import dev.rondo.access.Access;
import dev.rondo.access.Api;
import dev.rondo.access.Author;
import dev.rondo.access.Resource;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.formats.Fields;
import dev.rondo.http.Page;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.versions.Versions;

/** An agent's memories, for its editors. */
public final class MemoryRoutes {
  private static final String ONE = "/agents/:agent/memories/:id";

  private final Agents agents;
  private final Memories memories;
  private final Versions versions;

  public MemoryRoutes(Agents agents, Memories memories, Versions versions) {
    this.agents = agents;
    this.memories = memories;
    this.versions = versions;
  }

  public void addTo(Api api) {
    api.get(
        "/agents/:agent/memories",
        Role.EDITOR,
        (request, user) -> Page.whole(memories.all(agent(request, user))));
    api.get(
        ONE,
        Role.EDITOR,
        (request, user) -> view(memories.get(agent(request, user), request.path("id"))));
    api.put(
        ONE,
        Role.EDITOR,
        (request, user) -> view(memories.put(
            agent(request, user),
            request.newId(),
            content(request),
            Author.of(user),
            request.precondition())));
    api.delete(
        ONE,
        Role.EDITOR,
        (request, user) -> memories.delete(agent(request, user), request.path("id")));
    api.get(
        ONE + "/versions",
        Role.EDITOR,
        (request, user) -> versions.list(history(request, user), request.paging()));
    api.get(
        ONE + "/versions/:version",
        Role.EDITOR,
        (request, user) -> versions.get(history(request, user), request.path("version")));
  }

  private String agent(Request request, User user) {
    return agents.require(user, request.path("agent"), Access.EDIT).id();
  }

  private Resource history(Request request, User user) {
    String agent = agent(request, user);
    return Memories.resource(agent, memories.get(agent, request.path("id")).id());
  }

  private static String content(Request request) {
    if (!request.mediaType().endsWith("json")) {
      return request.text();
    }
    Fields body = request.json();
    String content = body.text("content");
    body.ignore("id", "version", "author_kind", "updated_at").refuseUnknown();
    return content;
  }

  private static Response view(Memories.Memory memory) {
    return Response.versioned(memory, memory.version());
  }
}
