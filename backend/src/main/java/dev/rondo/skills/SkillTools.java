package dev.rondo.skills;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.notFound;

import dev.rondo.access.Reach;
import dev.rondo.errors.Spelling;
import dev.rondo.formats.Fields;
import dev.rondo.http.Precondition;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tools through which agents read and write skills. Each reaches only the agent's own. */
public final class SkillTools {
  private static final Schema NAME = Schema.text("The skill's name, or its id.");
  private static final Schema WITH_TYPE = Schema.object()
      .optional("type", Schema.choice("The kind of block. Default: skill.", List.of("skill")));

  private record Simple(
      Definition definition, BiFunction<Fields, ToolContext, Map<String, @Nullable Object>> work)
      implements Tool {
    @Override
    public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
      return work.apply(input, context);
    }
  }

  private final Skills skills;
  private final SkillAccess access;

  private SkillTools(Skills skills, SkillAccess access) {
    this.skills = skills;
    this.access = access;
  }

  public static List<Tool> all(Skills skills, SkillAccess access) {
    SkillTools tools = new SkillTools(skills, access);
    return List.of(
        tool(
            "read_skill",
            "Read skill",
            "Loads a skill's steps so that you can follow them. Call it when a request matches a"
                + " skill in your index.",
            Schema.object()
                .required("name", NAME)
                .optional("file", Schema.text("One of the skill's \"files\", to read it instead.")),
            Tool.Effect.NONE,
            tools::follow),
        tool(
            "list_blocks",
            "List blocks",
            "Lists the skills that you have, including those added since this conversation began.",
            WITH_TYPE,
            Tool.Effect.NONE,
            (input, context) -> tools.list(context)),
        tool(
            "read_block",
            "Read block",
            "Gives a skill's whole text with its header, to edit it. To follow one, use read_skill.",
            WITH_TYPE.required("name", NAME),
            Tool.Effect.NONE,
            tools::read),
        tool(
            "create_block",
            "Create skill",
            "Saves a new skill for the whole workspace: a playbook for a task that recurs.",
            WITH_TYPE
                .required("name", Schema.text("In PascalCase, up to 64 characters, no spaces."))
                .required(
                    "description",
                    Schema.text("One concrete sentence: what it covers and when to use it."))
                .optional("category", Schema.text("In Title Case, such as Reporting."))
                .required(
                    "body",
                    Schema.text("The steps in Markdown, without a header. Name real tables,"
                        + " channels and recipients, and say what done looks like.")),
            Tool.Effect.EACH_TIME,
            tools::create),
        tool(
            "edit_block",
            "Edit skill",
            "Changes a skill, as a new version. Call read_block first. Give old_text and new_text"
                + " to change one passage, or content and version to replace everything.",
            WITH_TYPE
                .required("name", NAME)
                .optional("old_text", Schema.text("A passage that occurs exactly once."))
                .optional("new_text", Schema.text("What replaces it. Empty deletes it."))
                .optional("content", Schema.text("The whole new text, with its header."))
                .optional(
                    "version", Schema.of(Schema.Type.INTEGER, "The version that read_block gave.")),
            Tool.Effect.EACH_TIME,
            tools::edit));
  }

  private static Tool tool(
      String name,
      String title,
      String description,
      Schema schema,
      Tool.Effect effect,
      BiFunction<Fields, ToolContext, Map<String, @Nullable Object>> work) {
    return new Simple(
        new Tool.Definition(name, title, description, schema, effect, new Availability.Always()),
        work);
  }

  private Map<String, @Nullable Object> follow(Fields input, ToolContext context) {
    Skill skill = find(input, context);
    Map<String, @Nullable Object> output = about(skill);
    String path = input.optionalText("file").orElse("").strip().replaceFirst("^\\./", "");
    if (path.isEmpty() || path.equals("SKILL.md")) {
      output.put("body", skill.body());
      if (!skill.files().isEmpty()) {
        output.put("files", skill.files());
      }
      return output;
    }
    output.put("file", path);
    output.put("body", skills.file(skill, path));
    return output;
  }

  private Map<String, @Nullable Object> list(ToolContext context) {
    List<Map<String, String>> blocks = new ArrayList<>();
    for (SkillSummary skill : skills.index()) {
      if (has(context, skill)) {
        Map<String, String> block = new LinkedHashMap<>();
        block.put("type", "skill");
        block.put("id", skill.id());
        block.put("name", skill.name());
        block.put("category", skill.category());
        block.put("description", skill.description());
        blocks.add(block);
      }
    }
    return Collections.singletonMap("blocks", blocks);
  }

  private Map<String, @Nullable Object> read(Fields input, ToolContext context) {
    Skill skill = find(input, context);
    Map<String, @Nullable Object> output = about(skill);
    output.put("version", (long) skill.version());
    output.put("content", skill.source());
    return output;
  }

  private Map<String, @Nullable Object> create(Fields input, ToolContext context) {
    context.caller().requireEditor();
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("name", input.text("name", SkillNames.MAX_LENGTH).strip());
    fields.put(
        "description", input.text("description", SkillText.MAX_DESCRIPTION).strip());
    input
        .optionalText("category")
        .filter(category -> !category.isBlank())
        .ifPresent(category -> fields.put("category", category.strip()));
    SkillText text = whole(SkillText.parse(input.text("body")).with(fields));
    if (context.sender().dryRun()) {
      skills.requireFreeName(text, null);
      Map<String, @Nullable Object> output = new LinkedHashMap<>();
      output.put("name", text.name().orElseThrow());
      output.put("content", text.source());
      return output;
    }
    Reach reach = context.caller().reach();
    return skills.create(skills.prepare(text, "", null), context.caller().author(), (tx, saved) -> {
      boolean added =
          reach != null && access.keep(tx, reach.agent(), saved.skill().id());
      Map<String, @Nullable Object> output = about(saved.skill());
      output.put("content", text.source());
      output.put("added_to_your_skills", added);
      output.put(
          "note",
          added
              ? "Tell the person that you kept this skill: it is now on your own list, and they"
                  + " can untick it on your edit page."
              : "Tell the person that you kept this skill, and that it is on the Skills page.");
      return withWarnings(output, text);
    });
  }

  private Map<String, @Nullable Object> edit(Fields input, ToolContext context) {
    context.caller().requireEditor();
    Skill skill = find(input, context);
    if (input.integer("version", 1, Integer.MAX_VALUE, skill.version()) != skill.version()) {
      throw conflict(
          "%s has changed and is at version %d. Call read_block again, then redo your edit.",
          skill.name(), skill.version());
    }
    SkillText text = whole(SkillText.parse(edited(input, skill.source())));
    if (text.source().equals(skill.source())) {
      throw badInput("this edit changes nothing.");
    }
    skills.requireFreeName(text, skill.id());
    Map<String, @Nullable Object> output = about(skill);
    output.put("name", text.name().orElseThrow());
    output.put("version", skill.version() + 1L);
    output.put("diff", new LineDiff(skill.source(), text.source()).unified());
    if (!context.sender().dryRun()) {
      Precondition unchanged = new Precondition(String.valueOf(skill.version()), false);
      skills.put(skill.id(), text, context.caller().author(), unchanged);
    }
    return withWarnings(output, text);
  }

  /** Some models send an empty text for every field that they do not mean. */
  private static String edited(Fields input, String source) {
    String content = input.optionalText("content").orElse("");
    String old = input.optionalText("old_text").orElse("");
    if (content.isEmpty() == old.isEmpty()) {
      throw badInput("give either old_text and new_text, or content and version.");
    }
    if (old.isEmpty()) {
      if (!input.has("version")) {
        throw badInput("\"content\" needs \"version\" from read_block, so no one's edit is lost.");
      }
      return content;
    }
    int at = source.indexOf(old);
    if (at < 0) {
      throw badInput("old_text is not in the skill. Copy it exactly from read_block.");
    }
    if (source.indexOf(old, at + 1) >= 0) {
      throw badInput("old_text occurs more than once. Include more of the text around it.");
    }
    String replacement = input
        .optionalText("new_text")
        .orElseThrow(() -> badInput("\"new_text\" is required. Give \"\" to delete the passage."));
    return source.substring(0, at) + replacement + source.substring(at + old.length());
  }

  /** An agent writes its own header, so that what a person approves is what is saved. */
  private static SkillText whole(SkillText text) {
    text.requireStorable();
    if (text.name().isEmpty() || text.description().isEmpty()) {
      throw badInput(
          "the skill's YAML header needs a name, and a description that is a sentence on what it"
              + " covers and when to use it.");
    }
    return text;
  }

  private Skill find(Fields input, ToolContext context) {
    String name = input.text("name").strip();
    String key = SkillNames.key(name);
    List<SkillSummary> all = skills.index();
    return Stream.concat(
            all.stream().filter(skill -> SkillNames.key(skill.name()).equals(key)),
            all.stream().filter(skill -> skill.id().equals(name)))
        .filter(skill -> has(context, skill))
        .findFirst()
        .map(skill -> skills.get(skill.id()))
        .orElseThrow(() -> {
          List<String> known = all.stream()
              .filter(skill -> has(context, skill))
              .flatMap(skill -> Stream.of(skill.name(), skill.id()))
              .toList();
          String hint = Spelling.didYouMean(name, known);
          return notFound(
              "you have no skill named \"%s\".%s",
              Phrases.abridge(name, 100),
              hint.isEmpty() ? " Call list_blocks to see yours." : hint);
        });
  }

  private boolean has(ToolContext context, SkillSummary skill) {
    Reach reach = context.caller().reach();
    return reach == null || access.allows(reach.agent(), skill.id());
  }

  private static Map<String, @Nullable Object> about(Skill skill) {
    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    output.put("id", skill.id());
    output.put("name", skill.name());
    return output;
  }

  private static Map<String, @Nullable Object> withWarnings(
      Map<String, @Nullable Object> output, SkillText text) {
    if (!text.warnings().isEmpty()) {
      output.put("warnings", text.warnings());
    }
    return output;
  }
}
