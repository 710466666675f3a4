package dev.rondo.skills;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.notFound;

import dev.rondo.access.Api;
import dev.rondo.access.Author;
import dev.rondo.access.Resource;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.formats.Fields;
import dev.rondo.http.Page;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.versions.Versions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Skills. Everyone may read them, and editors may change them. */
public final class SkillRoutes {
  /** A text as it would be saved. A null name or description would be written on saving. */
  record Preview(
      @Nullable String name,
      @Nullable String description,
      String category,
      List<String> allowedTools,
      @Nullable String license,
      @Nullable String compatibility,
      List<String> warnings,
      String html) {}

  private final Skills skills;
  private final Versions versions;

  public SkillRoutes(Skills skills, Versions versions) {
    this.skills = skills;
    this.versions = versions;
  }

  public void addTo(Api api) {
    api.get("/skills", Role.VIEWER, (request, user) -> skills.list(request.paging()));
    api.post("/skills", Role.EDITOR, this::post);
    api.post("/skills/import", Role.EDITOR, this::importFile);
    api.post("/skills/preview", Role.VIEWER, (request, user) -> preview(text(request)));
    api.get(
        "/skills/export.zip",
        Role.VIEWER,
        (request, user) ->
            export("skills", skills.index().stream().map(SkillSummary::id).toList()));
    api.get("/skills/:id", Role.VIEWER, (request, user) -> get(skill(request)));
    api.put("/skills/:id", Role.EDITOR, this::put);
    api.delete("/skills/:id", Role.EDITOR, (request, user) -> skills.delete(request.path("id")));
    api.get(
        "/skills/:id/export.zip",
        Role.VIEWER,
        (request, user) -> export(request.path("id"), List.of(skill(request).id())));
    api.get(
        "/skills/:id/file",
        Role.VIEWER,
        (request, user) ->
            Map.of("content", skills.file(skill(request), request.query().text("path"))));
    api.get(
        "/skills/:id/versions",
        Role.VIEWER,
        (request, user) -> versions.list(resource(request), request.paging()));
    api.get(
        "/skills/:id/versions/:version",
        Role.VIEWER,
        (request, user) -> versions.get(resource(request), request.path("version")));
    api.get("/skills/:id/versions/:version/diff", Role.VIEWER, (request, user) -> diff(request));
    api.post("/skills/:id/versions/:version/rollback", Role.EDITOR, this::rollBack);
  }

  private static Response get(Skill skill) {
    return Response.versioned(skill, skill.version());
  }

  private Response post(Request request, User user) {
    Skills.Ready ready = skills.prepare(text(request), "", null);
    return answer(
        request.precondition().mustBeNew()
            ? skills.create(ready, Author.of(user), (tx, saved) -> saved)
            : skills.save(ready, Author.of(user)));
  }

  private Response put(Request request, User user) {

    return answer(
        skills.put(request.newId(), text(request), Author.of(user), request.precondition()));
  }

  private Response rollBack(Request request, User user) {
    return answer(skills.rollBack(
        skill(request).id(), request.path("version"), Author.of(user), request.precondition()));
  }

  private Page<SkillImport.Result> importFile(Request request, User user) {
    refuseForm(request);
    String filename = request.query().optionalText("filename").orElse("");
    return Page.whole(new SkillImport(skills).run(filename, request.bytes(), Author.of(user)));
  }

  private Response export(String name, List<String> ids) {
    if (ids.isEmpty()) {
      throw notFound("there are no skills to export yet.");
    }
    return Response.download(
        name + ".zip", "application/zip", out -> SkillExport.write(skills, ids, out));
  }

  /** What a version changed: since the one before, or since {@code from}. */
  private Map<String, List<LineDiff.Line>> diff(Request request) {
    Resource resource = resource(request);
    Versions.Version after = versions.get(resource, request.path("version"));
    int from =
        request.query().integer("from", 0, Integer.MAX_VALUE, after.summary().version() - 1);
    String before =
        from == 0 ? "" : versions.get(resource, String.valueOf(from)).source();
    return Map.of("lines", new LineDiff(before, after.source()).lines());
  }

  private static Preview preview(SkillText text) {
    text.requireWithinLimits();
    return new Preview(
        text.name().orElse(null),
        text.description().orElse(null),
        text.category(),
        text.allowedTools(),
        text.license().orElse(null),
        text.compatibility().orElse(null),
        text.warnings(),
        SkillMarkdown.html(text.body()));
  }

  /** The body is the Markdown itself, or JSON with it as "source". */
  private static SkillText text(Request request) {
    refuseForm(request);
    if (Archive.isZip(request.bytes())) {
      throw badInput("this is a zip or an Office document. Send zips to POST /skills/import.");
    }
    String text = Uploads.text(request.bytes(), request::text);
    if (!request.mediaType().equals("application/json") || !text.stripLeading().startsWith("{")) {
      return SkillText.parse(text);
    }
    Fields body = request.json();
    String source = body.optionalText("source").orElseGet(() -> body.text("source"));
    body.refuseUnknown();
    return SkillText.parse(source);
  }

  private static void refuseForm(Request request) {
    if (request.mediaType().startsWith("multipart/")) {
      throw badInput("send the file's bytes as the body, as curl --data-binary does, not a form.");
    }
  }

  private Skill skill(Request request) {
    return skills.get(request.path("id"));
  }

  private Resource resource(Request request) {
    return Skills.resource(skill(request).id());
  }

  private static Response answer(Skills.Saved saved) {
    return Response.versioned(saved, saved.skill().version());
  }
}
