package dev.rondo.access;

import static dev.rondo.errors.Failure.forbidden;
import static dev.rondo.errors.Failure.unauthorized;

import dev.rondo.http.PublicUrl;
import dev.rondo.http.Request;
import dev.rondo.secrets.Vault;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;

/** Tells who a request is from: a bearer token, or the browser's cookie with its CSRF token. */
public final class Authentication {
  private static final String COOKIE = "rondo_session";
  private static final String BEARER = "Bearer ";

  private final Tokens tokens;
  private final Vault vault;
  private final PublicUrl publicUrl;

  public Authentication(Tokens tokens, Vault vault, PublicUrl publicUrl) {
    this.tokens = tokens;
    this.vault = vault;
    this.publicUrl = publicUrl;
  }

  /** @throws Failure when nobody is signed in, or a browser's change lacks its CSRF token */
  public Tokens.Holder require(Request request) {
    Tokens.Holder holder = find(request)
        .orElseThrow(() -> isFromBrowser(request)
            ? unauthorized("sign in, or send \"Authorization: Bearer <token>\".")
            : unauthorized("the token is wrong, expired or revoked, or its user is disabled."));
    if (isFromBrowser(request)
        && !request.changesNothing()
        && !Vault.matches(
            csrfToken(holder.tokenId()), request.header("X-CSRF-Token").orElse(""))) {
      throw forbidden("the X-CSRF-Token header is missing or wrong. Reload the page.");
    }
    return holder;
  }

  public Optional<Tokens.Holder> find(Request request) {
    return isFromBrowser(request)
        ? request.cookie(COOKIE).flatMap(tokens::verify)
        : request.header("Authorization").flatMap(this::bearer);
  }

  /** Reads the value of an Authorization header. */
  public Optional<Tokens.Holder> bearer(String authorization) {
    return authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? tokens.verify(authorization.substring(BEARER.length()).strip())
        : Optional.empty();
  }

  /** A proxy's own Basic header, which browsers repeat, does not make a request an API client's. */
  public static boolean isFromBrowser(Request request) {
    return request
        .header("Authorization")
        .filter(value -> !value.startsWith("Basic "))
        .isEmpty();
  }

  /** Whether a page of another site made the request. For requests that carry no CSRF token. */
  public boolean isCrossSite(Request request) {
    return request
        .header("Origin")
        .filter(origin -> !publicUrl.of("/").startsWith(origin + "/"))
        .filter(origin ->
            !origin.replaceFirst("^https?://", "").equals(request.header("Host").orElse("")))
        .isPresent();
  }

  String csrfToken(UUID tokenId) {
    return HexFormat.of().formatHex(vault.derive("csrf " + tokenId));
  }

  Cookie cookie(String token, Duration lifetime) {
    return Cookie.cookie(COOKIE, token)
        .setPath("/")
        .setHttpOnly(true)
        .setSameSite(CookieSameSite.LAX)
        .setSecure(publicUrl.isSecure())
        .setMaxAge(lifetime.toSeconds());
  }
}
