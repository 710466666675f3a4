package dev.rondo.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Listens to the event-bus bridge over a plain WebSocket. */
public final class BridgeClient implements AutoCloseable, WebSocket.Listener {
  private static final JsonObject CLOSED = new JsonObject().put("type", "closed");

  private final BlockingQueue<JsonObject> frames = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final Client client;
  private final WebSocket socket;

  /** The client's token goes into each frame, and its other headers into the handshake. */
  public BridgeClient(Client client) {
    this.client = client;
    WebSocket.Builder builder = HttpClient.newHttpClient().newWebSocketBuilder();
    client.headers().entrySet().stream()
        .filter(header -> !header.getKey().equals("Authorization"))
        .forEach(header -> builder.header(header.getKey(), header.getValue()));
    socket = builder
        .buildAsync(URI.create(client.url().replace("http", "ws") + "/eventbus/websocket"), this)
        .join();
  }

  /** Gives the type of the frame that answers. */
  public String send(String type, String address) {
    JsonObject frame =
        new JsonObject().put("type", type).put("address", address).put("body", new JsonObject());
    if (client.headers().containsKey("Authorization")) {
      frame.put("headers", Map.of("Authorization", client.headers().get("Authorization")));
    }
    socket.sendText(frame.encode(), true).join();
    return next().getString("type");
  }

  /** The next frame; one of type {@code closed} when the server hangs up. */
  public JsonObject next() {
    try {
      return Objects.requireNonNull(frames.poll(20, TimeUnit.SECONDS), "no frame came");
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      frames.add(new JsonObject(partial.toString()));
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onBinary(WebSocket from, ByteBuffer bytes, boolean last) {
    return onText(from, UTF_8.decode(bytes), last);
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
    frames.add(CLOSED);
    return null;
  }

  @Override
  public void close() {
    socket.abort();
  }
}
