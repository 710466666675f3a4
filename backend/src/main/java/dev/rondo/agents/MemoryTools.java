package dev.rondo.agents;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.formats.Fields;
import dev.rondo.http.Precondition;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Permission;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tools with which an agent keeps its own notes. */
public final class MemoryTools {
  private static final Availability AVAILABILITY =
      new Availability.Permitted(Permission.USE_MEMORY);
  private static final Schema NAMED =
      Schema.object().required("name", Schema.text("The note's name, such as revenue-definitions"));

  private MemoryTools() {}

  public static List<Tool> all(Memories memories) {
    return List.of(new Read(memories), new Write(memories));
  }

  private static String agent(ToolContext context) {
    String agent = context.caller().author().agentId();
    if (agent == null) {
      throw badInput("only an agent has memories.");
    }
    return agent;
  }

  private static String id(Fields input) {
    String id = input
        .text("name")
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.md$", "")
        .replaceAll("[^a-z0-9_]+", "-")
        .replaceAll("^-|-$", "");
    if (id.isEmpty() || id.length() > 64) {
      throw badInput("a note's name needs from 1 to 64 of a-z, 0-9, _ and -.");
    }
    return id;
  }

  private record Read(Memories memories) implements Tool {
    @Override
    public Definition definition() {
      return new Definition(
          "read_memory",
          "Read memory",
          "Reads one of your memory notes.",
          NAMED,
          Effect.NONE,
          AVAILABILITY);
    }

    @Override
    public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
      Memories.Memory memory = memories.get(agent(context), id(input));
      return Map.of("name", memory.id(), "content", memory.content());
    }
  }

  private record Write(Memories memories) implements Tool {
    @Override
    public Definition definition() {
      return new Definition(
          "write_memory",
          "Write memory",
          "Saves a note that you will have in later conversations, with anyone: a definition, a standing rule or a preference."
              + " It replaces the note of the same name, so include what should stay.",
          NAMED.required("content", Schema.text("The whole note, in Markdown")),
          Effect.EACH_TIME,
          AVAILABILITY);
    }

    @Override
    public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
      String content = input.text("content");
      Memories.check(content);
      if (context.caller().user() != null) {
        // A note is read in everyone's conversations, an admin's too.
        context.caller().requireEditor();
      }
      if (context.sender().dryRun()) {
        return Map.of("name", id(input), "content", content);
      }
      Memories.Memory saved = memories.put(
          agent(context), id(input), content, context.caller().author(), Precondition.NONE);
      return Map.of("name", saved.id(), "version", (long) saved.version());
    }
  }
}
