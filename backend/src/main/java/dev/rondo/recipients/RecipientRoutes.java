package dev.rondo.recipients;

import dev.rondo.access.Api;
import dev.rondo.access.Role;
import dev.rondo.formats.Fields;
import dev.rondo.http.Page;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import java.util.List;
import java.util.UUID;

/** Recipients, their tags and their groups, all for editors. */
public final class RecipientRoutes {
  private final Recipients recipients;
  private final RecipientGroups groups;

  public RecipientRoutes(Recipients recipients, RecipientGroups groups) {
    this.recipients = recipients;
    this.groups = groups;
  }

  public void addTo(Api api) {
    api.get("/recipients", Role.EDITOR, (request, user) -> list(request));
    api.post(
        "/recipients",
        Role.EDITOR,
        (request, user) -> Response.json(201, put(UUID.randomUUID().toString(), request)));
    api.get("/recipients/:id", Role.EDITOR, (request, user) -> recipients.get(request.path("id")));
    api.put("/recipients/:id", Role.EDITOR, (request, user) -> put(request.newId(), request));
    api.post(
        "/recipients/:id/confirm",
        Role.EDITOR,
        (request, user) -> recipients.confirm(request.path("id")));
    api.delete(
        "/recipients/:id", Role.EDITOR, (request, user) -> recipients.delete(request.path("id")));
    api.get("/recipient-tags", Role.EDITOR, (request, user) -> Page.whole(recipients.tags()));
    api.get("/recipient-groups", Role.EDITOR, (request, user) -> groups.list(request.paging()));
    api.get(
        "/recipient-groups/:id", Role.EDITOR, (request, user) -> groups.get(request.path("id")));
    api.put("/recipient-groups/:id", Role.EDITOR, (request, user) -> putGroup(request));
    api.delete(
        "/recipient-groups/:id", Role.EDITOR, (request, user) -> groups.delete(request.path("id")));
  }

  private Page<Recipient> list(Request request) {
    Fields query = request.query();
    return recipients.list(
        new Recipients.Filter(
            query.optionalText("q").orElse(""),
            query.optionalText("tag").orElse(""),
            query.optionalText("group").map(id -> groups.get(id).id()).orElse("")),
        request.paging());
  }

  private Recipient put(String id, Request request) {
    Fields body = request.json();
    Contact contact = Contact.read(body);
    body.ignore("id", "groups", "confirmed", "added_by_agent", "created_at").refuseUnknown();
    return recipients.put(id, contact, request.precondition());
  }

  private RecipientGroups.Group putGroup(Request request) {
    Fields body = request.json();
    String name = Contact.name(body);
    List<String> members = body.texts("members");
    body.ignore("id").refuseUnknown();
    return groups.put(request.newId(), name, members, request.precondition());
  }
}
