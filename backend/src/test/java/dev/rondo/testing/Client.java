package dev.rondo.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.formats.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.awaitility.Awaitility;

/** Calls a server over HTTP. Paths are under /api/v1, unless they are whole URLs. */
public record Client(String url, Map<String, String> headers) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Client(String url) {
    this(url, Map.of());
  }

  public Client with(String header, String value) {
    Map<String, String> all = new HashMap<>(headers);
    all.put(header, value);
    return new Client(url, all);
  }

  public Client withToken(String token) {
    return with("Authorization", "Bearer " + token);
  }

  public Client login(String email, String password) {
    return withToken(post("/auth/login", Map.of("email", email, "password", password))
        .json()
        .get("token")
        .asText());
  }

  public Answer get(String path) {
    return send("GET", path, null);
  }

  public Answer post(String path, Object body) {
    return send("POST", path, body);
  }

  public Answer put(String path, Object body) {
    return send("PUT", path, body);
  }

  public Answer delete(String path) {
    return send("DELETE", path, null);
  }

  public Answer putReport(String id, String yaml) {
    return with("Content-Type", "application/yaml").put("/reports/" + id, yaml);
  }

  /** Starts a saved report and gives the run's id. */
  public String start(String report, Map<String, ?> parameters) {
    return post("/reports/" + report + "/runs", Map.of("parameters", parameters))
        .json()
        .get("id")
        .asText();
  }

  /** Waits for a run to end, and gives it. */
  public JsonNode awaitEnd(String run) {
    return awaitRun(run, view -> !view.get("finished_at").isNull());
  }

  public JsonNode awaitRun(String run, Predicate<JsonNode> condition) {
    return Awaitility.await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(15))
        .atMost(Duration.ofSeconds(60))
        .until(() -> get("/runs/" + run).json(), condition);
  }

  /** @param body bytes or text as they are, and anything else as JSON */
  public Answer send(String method, String path, Object body) {
    byte[] bytes = switch (body) {
      case null -> new byte[0];
      case byte[] raw -> raw;
      case String text -> text.getBytes(UTF_8);
      default -> Json.write(body).getBytes(UTF_8);
    };
    HttpRequest.Builder request = HttpRequest.newBuilder(
            URI.create(path.startsWith("http") ? path : url + "/api/v1" + path))
        .timeout(Duration.ofSeconds(60))
        .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes))
        .header("Content-Type", "application/json");
    headers.forEach(request::setHeader);
    try {
      return new Answer(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
