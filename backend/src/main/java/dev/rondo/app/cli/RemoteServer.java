package dev.rondo.app.cli;

import static dev.rondo.errors.Failure.remoteUnavailable;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.rondo.app.cli.Settings.Login;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.errors.Problem;
import dev.rondo.errors.ProblemsFailure;
import dev.rondo.formats.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A Rondo server, through its HTTP API. Redirects are not followed: the token stays with it. */
final class RemoteServer {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration RETRY = Duration.ofSeconds(2);

  /** A run outlives a restart of its server, so the wait for it should too. */
  private static final int RETRIES = 30;

  private record Started(@Nullable String id) {}

  private record Refusal(@Nullable Reason error) {}

  private record Reason(
      ErrorCode code, String message, @Nullable List<Problem> problems) {}

  private final Login login;
  private final HttpClient client = HttpClient.newBuilder()
      .version(HttpClient.Version.HTTP_1_1)
      .connectTimeout(Duration.ofSeconds(10))
      .build();

  RemoteServer(Login login) {
    this.login = login;
  }

  /** Runs a report to its end, and cancels it on an interruption. */
  RunAnswer run(RunRequest request, Interruption interruption, Consumer<RunAnswer> progress) {
    String id = read(send("POST", "/runs", request), Started.class).id();
    if (id == null || !id.matches("[\\w-]+")) {
      throw notRondo();
    }
    boolean cancelled = false;
    for (int failures = 0; ; ) {
      try {
        if (interruption.isRaised() && !cancelled) {
          cancel(id);
          cancelled = true;
        }
        RunAnswer run = read(send("GET", "/runs/" + id, null), RunAnswer.class);
        if (run.hasEnded()) {
          return run;
        }
        progress.accept(run);
        failures = 0;
      } catch (Failure e) {
        if (e.code() != ErrorCode.REMOTE_UNAVAILABLE) {
          throw e;
        }
        if (++failures > RETRIES || interruption.isRaised()) {
          throw remoteUnavailable(
              "%s The run may still go on: %s/runs/%s", e.getMessage(), login.name(), id);
        }
      }
      LockSupport.parkNanos((failures == 0 ? POLL : RETRY).toNanos());
    }
  }

  private void cancel(String id) {
    try {
      send("POST", "/runs/" + id + "/cancel", Map.of());
    } catch (Failure e) {
      // A conflict means that it has just ended.
      if (e.code() != ErrorCode.CONFLICT) {
        throw e;
      }
    }
  }

  private String send(String method, String path, @Nullable Object body) {
    HttpRequest request = HttpRequest.newBuilder(URI.create(login.name() + "/api/v1" + path))
        .timeout(TIMEOUT)
        .header("Authorization", "Bearer " + login.secret())
        .header("Content-Type", "application/json")
        .method(
            method,
            body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(Json.write(body)))
        .build();
    HttpResponse<String> response;
    try {
      response = client.send(request, BodyHandlers.ofString());
    } catch (IOException | InterruptedException e) {
      throw remoteUnavailable(
          "cannot reach %s%s. Check RONDO_URL, and that the server is up.",
          login.name(), e.getMessage() == null ? "" : " (" + e.getMessage() + ")");
    }
    if (response.statusCode() / 100 == 2) {
      return response.body();
    }
    Reason reason = read(response.body(), Refusal.class).error();
    if (reason == null) {
      throw notRondo();
    }
    if (reason.problems() != null) {
      throw new ProblemsFailure(reason.problems());
    }
    throw new Failure(
        reason.code(),
        reason.code() == ErrorCode.UNAUTHORIZED
            ? "%s does not accept RONDO_TOKEN: %s".formatted(login.name(), reason.message())
            : reason.message());
  }

  private <T> T read(String json, Class<T> type) {
    try {
      return RunAnswer.read(json, type);
    } catch (JsonProcessingException e) {
      throw notRondo();
    }
  }

  private Failure notRondo() {
    return remoteUnavailable("%s does not answer as Rondo does. Check RONDO_URL.", login.name());
  }
}
