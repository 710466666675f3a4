package dev.rondo.access;

import dev.rondo.formats.Fields;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import java.util.List;
import java.util.Optional;

/** Users and groups. Everyone may look, since sharing needs their names; admins change them. */
public final class PeopleRoutes {
  private final Users users;
  private final Groups groups;

  public PeopleRoutes(Users users, Groups groups) {
    this.users = users;
    this.groups = groups;
  }

  public void addTo(Api api) {
    api.get("/users", Role.VIEWER, (request, user) -> users.list(request.paging()));
    api.get("/users/:id", Role.VIEWER, (request, user) -> users.get(request.path("id")));
    api.post("/users", Role.ADMIN, (request, user) -> Response.json(201, add(request.json())));
    api.patch(
        "/users/:id",
        Role.ADMIN,
        (request, user) -> change(users.get(request.path("id")), request.json()));
    api.get("/groups", Role.VIEWER, (request, user) -> groups.list(request.paging()));
    api.get("/groups/:id", Role.VIEWER, (request, user) -> groups.get(request.path("id")));
    api.put("/groups/:id", Role.ADMIN, (request, user) -> putGroup(request));
    api.delete("/groups/:id", Role.ADMIN, (request, user) -> groups.delete(request.path("id")));
  }

  private User add(Fields body) {
    String email = body.text("email");
    String name = body.text("name", Users.MAX_NAME);
    String password = body.text("password");
    Role role = body.choice("role", Role.class);
    body.refuseUnknown();
    return users.add(email, name, password, role);
  }

  private User change(User user, Fields body) {
    Users.Change change = new Users.Change(
        body.has("name") ? body.text("name", Users.MAX_NAME).strip() : null,
        body.optionalChoice("role", Role.class).orElse(null),
        body.has("disabled") ? body.flag("disabled", false) : null);
    Optional<String> password = body.optionalText("password");
    body.refuseUnknown();
    password.ifPresent(Passwords::requireUsable);
    User changed = users.change(user, change);
    password.ifPresent(typed -> users.resetPassword(changed, typed));
    return changed;
  }

  private Groups.Group putGroup(Request request) {
    String id = request.newId();
    Fields body = request.json();
    String name = body.text("name", Users.MAX_NAME).strip();
    List<String> members = body.texts("members");
    body.ignore("id").refuseUnknown();
    return groups.put(id, name, members, request.precondition());
  }
}
