package dev.rondo.agents;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rondo.access.Access;
import dev.rondo.access.Api;
import dev.rondo.access.Grant;
import dev.rondo.access.Resource;
import dev.rondo.access.Role;
import dev.rondo.access.Sharing;
import dev.rondo.access.SharingRoutes;
import dev.rondo.access.User;
import dev.rondo.budgets.Meter;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.http.Routes;
import dev.rondo.integrations.models.Model;
import dev.rondo.integrations.models.Models;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Agents, their skills, avatars and sharing. */
public final class AgentRoutes {
  /** What the agent would run on now, or why it could not start. */
  private record Resolved(
      @Nullable String integration,
      @Nullable String model,
      boolean priced,
      @Nullable BigDecimal ceilingUsd,
      @Nullable String problem) {}

  private record View(
      String id,
      @JsonUnwrapped AgentSettings settings,
      @JsonProperty("default") boolean isDefault,
      int version,
      Instant updatedAt,
      Access access,
      @Nullable String avatarUrl,
      Resolved resolved) {}

  private final Agents agents;
  private final AgentCheck check;
  private final Avatars avatars;
  private final Models models;
  private final Sharing sharing;

  public AgentRoutes(
      Agents agents, AgentCheck check, Avatars avatars, Models models, Sharing sharing) {
    this.agents = agents;
    this.check = check;
    this.avatars = avatars;
    this.models = models;
    this.sharing = sharing;
  }

  public void addTo(Api api) {
    api.get(
        "/agents",
        Role.VIEWER,
        (request, user) -> agents.list(user, request.paging()).map(this::view));
    api.get("/agents/:id", Role.VIEWER, (request, user) -> answer(user, viewable(request, user)));
    api.put("/agents/:id", Role.EDITOR, this::put);
    api.delete(
        "/agents/:id",
        Role.EDITOR,
        (request, user) -> agents.delete(editable(request, user), user));
    api.put("/agents/:id/skills", Role.EDITOR, this::chooseSkills);
    api.get(
        "/agents/:id/avatar", Role.VIEWER, (request, user) -> avatars.get(viewable(request, user)));
    api.put("/agents/:id/avatar", Role.EDITOR, this::putAvatar);
    api.delete(
        "/agents/:id/avatar",
        Role.EDITOR,
        (request, user) -> avatars.remove(editable(request, user)));
    new SharingRoutes(
            sharing,
            "/agents",
            (user, id, needed) ->
                Agent.resource(agents.require(user, id, needed).id()),
            this::keepDefaultShared)
        .addTo(api);
  }

  private Agent viewable(Request request, User user) {
    return agents.require(user, request.path("id"), Access.VIEW);
  }

  private Agent editable(Request request, User user) {
    return agents.require(user, request.path("id"), Access.EDIT);
  }

  private Response put(Request request, User user) {
    String id = request.newId();
    Fields body =
        request.json().ignore("id", "version", "updated_at", "access", "avatar_url", "resolved");
    Boolean makeDefault = body.has("default") ? body.flag("default", false) : null;
    AgentSettings settings = AgentSettings.read(body);
    check.check(settings, agents.find(id).map(Agent::settings));
    return answer(user, agents.save(id, settings, makeDefault, user, request.precondition()));
  }

  private Response chooseSkills(Request request, User user) {
    Agent agent = editable(request, user);
    Fields body = request.json();
    if (!body.has("skills")) {
      throw badInput("\"skills\" is required: \"all\" or a list of skill ids.");
    }
    SkillChoice choice = SkillChoice.read(body);
    body.refuseUnknown();
    check.check(choice, agent.settings().skills().ids());
    return answer(user, agents.chooseSkills(agent.id(), choice, user));
  }

  private Response putAvatar(Request request, User user) {
    avatars.set(editable(request, user), request.bytes());
    return answer(user, agents.get(request.path("id")));
  }

  private void keepDefaultShared(Resource agent, List<Grant> grants) {
    if (agents.get(agent.id()).isDefault()
        && grants.stream().noneMatch(grant -> grant.kind() == Grant.Kind.EVERYONE)) {
      throw conflict(
          "the default agent is always shared with everyone. Make another the default first.");
    }
  }

  private Response answer(User user, Agent agent) {
    return Response.versioned(view(agents.shared(user, agent)), agent.version());
  }

  private View view(Agents.Shared shared) {
    Agent agent = shared.agent();
    String avatar = agent.avatarTag() == null
        ? null
        : Routes.API + "/agents/" + agent.id() + "/avatar?v=" + agent.avatarTag();
    return new View(
        agent.id(),
        agent.settings(),
        agent.isDefault(),
        agent.version(),
        agent.updatedAt(),
        shared.access(),
        avatar,
        resolve(agent));
  }

  private Resolved resolve(Agent agent) {
    Model model;
    String problem = null;
    try {
      model = models.resolve(agent.settings().integration(), agent.settings().model());
    } catch (Failure e) {
      return new Resolved(null, null, false, null, e.getMessage());
    }
    try {
      Meter.requirePriced(model, agent.caps(new UUID(0, 0)));
    } catch (Failure e) {
      problem = e.getMessage();
    }
    return new Resolved(
        model.integration(),
        model.name(),
        model.price().isPresent(),
        model.ceiling().orElse(null),
        problem);
  }
}
