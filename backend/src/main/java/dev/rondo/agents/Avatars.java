package dev.rondo.agents;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.notFound;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.db.Database;
import dev.rondo.http.Response;
import io.vertx.core.buffer.Buffer;
import java.util.HexFormat;
import java.util.Map;

/**
 * Agents' pictures. Only raster images are kept, judged by their bytes: an SVG could carry a
 * script.
 */
public final class Avatars {
  private static final int MAX_BYTES = 1024 * 1024;
  private static final Map<String, String> TYPES_BY_START = Map.of(
      "89504e470d0a1a0a.*", "image/png",
      "ffd8ff.*", "image/jpeg",
      "474946383[79]61.*", "image/gif",
      "52494646.{8}57454250", "image/webp");

  private final Database db;

  public Avatars(Database db) {
    this.db = db;
  }

  void set(Agent agent, byte[] image) {
    if (image.length > MAX_BYTES) {
      throw tooLarge("an avatar may be 1 MB at most.");
    }
    String start = HexFormat.of().formatHex(image, 0, Math.min(12, image.length));
    String type = TYPES_BY_START.entrySet().stream()
        .filter(known -> start.matches(known.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(() -> badInput("an avatar must be a PNG, JPEG, GIF or WebP image."));
    db.update(
        "update agents set avatar = $2, avatar_type = $3 where id = $1",
        agent.id(),
        Buffer.buffer(image),
        type);
  }

  void remove(Agent agent) {
    db.update("update agents set avatar = null, avatar_type = null where id = $1", agent.id());
  }

  Response get(Agent agent) {
    return db.first(
            "select avatar, avatar_type from agents where id = $1 and avatar is not null",
            row -> Response.download(
                agent.id(), row.getString(1), out -> out.write(row.getBuffer(0).getBytes())),
            agent.id())
        .orElseThrow(() -> notFound("the agent \"%s\" has no avatar.", agent.id()))
        .header("Cache-Control", "private, max-age=86400");
  }
}
