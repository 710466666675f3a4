package dev.rondo.snippets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.access.Api;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Snippets;
import dev.rondo.templates.Template;
import dev.rondo.work.Turn;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Snippets, and trying a template out. */
public final class SnippetRoutes {
  private final SnippetStore snippets;
  private final Clock clock;

  public SnippetRoutes(SnippetStore snippets, Clock clock) {
    this.snippets = snippets;
    this.clock = clock;
  }

  public void addTo(Api api) {
    api.get("/snippets", Role.VIEWER, (request, user) -> snippets.list(request.paging()));
    api.get("/snippets/:id", Role.VIEWER, (request, user) -> get(request.path("id")));
    api.put("/snippets/:id", Role.EDITOR, this::put);
    api.delete(
        "/snippets/:id", Role.EDITOR, (request, user) -> snippets.delete(request.path("id")));
    api.post("/templates/render", Role.EDITOR, (request, user) -> tryOut(request));
  }

  private Response get(String id) {
    SnippetStore.Snippet snippet = snippets.get(id);
    return Response.versioned(snippet, snippet.version());
  }

  private Response put(Request request, User user) {
    Fields body = request.json();
    String source = body.text("source");
    body.ignore("id", "version", "author", "updated_at").refuseUnknown();
    snippets.put(request.newId(), source, user, request.precondition());
    return get(request.path("id"));
  }

  /** The text is streamed within the render's turn, so that long answers cannot fill the heap. */
  private Response tryOut(Request request) {
    return Response.download(
        "rendered.json",
        "application/json; charset=utf-8",
        out -> Turn.span(() -> write(render(request), out)));
  }

  private static void write(String text, OutputStream out) {
    try {
      Json.MAPPER.writeValue(new OutputStreamWriter(out, UTF_8), Map.of("text", text));
    } catch (IOException readerGone) {
      throw new UncheckedIOException(readerGone);
    }
  }

  /**
   * Fractions in the context are floats here, as they are for Jinja, so both give the same text.
   */
  private String render(Request request) {
    Fields body = Fields.of(Json.parseWithFloats(request.text()), "the request body");
    String source = body.optionalText("template").orElseGet(() -> body.text("template"));
    Map<String, @Nullable Object> context = body.map("context");
    Fields given = new Fields(body.map("snippets"));
    ZoneId zone = body.zone("timezone");
    body.refuseUnknown();

    Template template = Template.parse(source);
    Map<String, Template> reachable =
        new HashMap<>(template.usesSnippets() ? snippets.current().byName() : Map.of());
    for (String name : given.values().keySet()) {
      try {
        reachable.put(name, Template.parse(given.optionalText(name).orElse("")));
      } catch (LineFailure e) {
        throw new Failure(e.code(), "snippet \"" + name + "\", " + e.getMessage());
      }
    }
    return template
        .render(new Scope(context, new Snippets(reachable), clock.withZone(zone)))
        .text();
  }
}
