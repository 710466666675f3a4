package dev.rondo.access;

import dev.rondo.formats.Fields;
import dev.rondo.http.Request;
import java.util.List;
import java.util.function.BiConsumer;

/** The sharing routes of one kind of thing. */
public final class SharingRoutes {
  /** Finds the thing with an id, or fails if it is missing or the user lacks the access. */
  public interface Finder {
    Resource require(User user, String id, Access needed);
  }

  private record Grants(List<Grant> grants) {}

  private final Sharing sharing;
  private final String path;
  private final Finder finder;
  private final BiConsumer<Resource, List<Grant>> rule;

  /** @param collection such as {@code /reports} */
  public SharingRoutes(Sharing sharing, String collection, Finder finder) {
    this(sharing, collection, finder, (resource, grants) -> {});
  }

  /** @param rule refuses new grants that this kind of thing does not allow */
  public SharingRoutes(
      Sharing sharing, String collection, Finder finder, BiConsumer<Resource, List<Grant>> rule) {
    this.rule = rule;
    this.sharing = sharing;
    this.path = collection + "/:id/sharing";
    this.finder = finder;
  }

  public void addTo(Api api) {
    api.get(
        path,
        Role.VIEWER,
        (request, user) ->
            new Grants(sharing.grants(finder.require(user, request.path("id"), Access.VIEW))));
    api.put(path, Role.EDITOR, this::replace);
  }

  private Grants replace(Request request, User user) {
    Resource resource = finder.require(user, request.path("id"), Access.EDIT);
    Fields body = request.json();
    List<Grant> grants = body.list("grants").stream()
        .map(item -> grant(Fields.of(item, "a grant")))
        .toList();
    body.refuseUnknown();
    rule.accept(resource, grants);
    sharing.replace(resource, grants);
    return new Grants(sharing.grants(resource));
  }

  private Grant grant(Fields fields) {
    Grant.Kind kind = fields.choice("kind", Grant.Kind.class);
    Access access = fields.choice("access", Access.class);
    fields.ignore("id", "name").refuseUnknown();
    return kind == Grant.Kind.EVERYONE
        ? Grant.everyone(access)
        : sharing.named(kind, fields.text("id"), access);
  }
}
