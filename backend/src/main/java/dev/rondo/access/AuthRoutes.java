package dev.rondo.access;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.forbidden;
import static dev.rondo.errors.Failure.unauthorized;

import dev.rondo.formats.Fields;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.http.Routes;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Signing in and out, set-up, one's own password and API tokens. */
public final class AuthRoutes {
  private static final int MAX_EMAIL = 320;

  private record Session(User user, String csrfToken) {}

  private record SignedOut(@Nullable User user, boolean setupNeeded) {}

  private record NewToken(UUID id, String name, String token) {}

  private final Authentication authentication;
  private final Logins logins;
  private final Tokens tokens;
  private final Users users;
  private final Setup setup;

  public AuthRoutes(
      Authentication authentication, Logins logins, Tokens tokens, Users users, Setup setup) {
    this.authentication = authentication;
    this.logins = logins;
    this.tokens = tokens;
    this.users = users;
    this.setup = setup;
  }

  public void addTo(Api api) {
    Routes open = api.open();
    open.post(
        "/auth/login", request -> Map.of("token", tokens.signIn(login(request)).token()));
    open.post("/auth/session", request -> startSession(login(sameSite(request))));
    open.get("/auth/session", this::session);
    open.add(HttpMethod.DELETE, "/auth/session", this::signOut);
    open.post("/auth/setup", request -> startSession(setUp(sameSite(request).json())));
    open.post("/auth/password", this::changePassword);
    api.get("/tokens", Role.VIEWER, (request, user) -> tokens.list(user, request.paging()));
    api.post("/tokens", Role.VIEWER, this::createToken);
    api.delete(
        "/tokens/:id", Role.VIEWER, (request, user) -> tokens.revoke(user, request.uuid("token")));
  }

  private Request sameSite(Request request) {
    if (authentication.isCrossSite(request)) {
      throw forbidden(
          "this page is not at the server's address. Behind a proxy, set RONDO_PUBLIC_URL.");
    }
    return request;
  }

  private User login(Request request) {
    Fields body = request.json();
    return logins
        .check(body.text("email", MAX_EMAIL), body.text("password"), request.remoteAddress())
        .orElseThrow(() -> unauthorized("the email or the password is wrong."));
  }

  private User setUp(Fields body) {
    return setup.complete(
        body.text("token"),
        body.text("email"),
        body.text("name", Users.MAX_NAME),
        body.text("password"));
  }

  private Response startSession(User user) {
    Tokens.Issued issued = tokens.signIn(user);
    return Response.json(200, new Session(user, authentication.csrfToken(issued.id())))
        .cookie(authentication.cookie(issued.token(), Tokens.SIGN_IN_LIFETIME));
  }

  private Object session(Request request) {
    return authentication
        .find(request)
        .<Object>map(
            holder -> new Session(holder.user(), authentication.csrfToken(holder.tokenId())))
        .orElseGet(() -> new SignedOut(null, setup.isNeeded()));
  }

  private Response signOut(Request request) {
    Tokens.Holder holder = authentication.require(request);
    tokens.revoke(holder.user(), holder.tokenId());
    return Response.noContent().cookie(authentication.cookie("", Duration.ZERO));
  }

  private Response changePassword(Request request) {
    Tokens.Holder holder = authentication.require(request);
    Fields body = request.json();
    String current = body.text("current_password");
    String password = body.text("password");
    body.refuseUnknown();
    User user = logins
        .check(holder.user().email(), current, request.remoteAddress())
        .orElseThrow(() -> badInput("the current password is wrong."));
    users.setPassword(user, password, holder.tokenId());
    return Response.noContent();
  }

  private Response createToken(Request request, User user) {
    Fields body = request.json();
    String name = body.text("name", Users.MAX_NAME).strip();
    int days = body.integer("expires_in_days", 1, 3650, 0);
    body.refuseUnknown();
    Tokens.Issued issued = tokens.issue(user, name, days == 0 ? null : Duration.ofDays(days));
    return Response.json(201, new NewToken(issued.id(), name, issued.token()));
  }
}
