package dev.rondo.reports;

import dev.rondo.formats.Fields;
import dev.rondo.templates.Template;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One block's settings, as its type reads them. It notes the templates and blocks found in them.
 */
public final class BlockSettings {
  /**
   * Blocks under a key of a container.
   *
   * @param variables the names that each pass adds, or null if only the data will tell
   */
  record Branch(
      String key,
      List<@Nullable Object> blocks,
      boolean repeats,
      @Nullable Set<String> variables) {}

  /** A block that a setting names outright, not through a template. */
  record Named(String key, String block) {}

  private final List<Named> named = new ArrayList<>();
  private final String name;
  private final Fields fields;
  private final Map<String, @Nullable Object> report;
  private final List<BlockSettings> loopsAround;
  private final List<TemplateSetting> templates = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();

  public BlockSettings(
      String name,
      Fields fields,
      Map<String, @Nullable Object> report,
      List<BlockSettings> loopsAround) {
    this.report = report;
    this.loopsAround = loopsAround;
    this.name = name;
    this.fields = fields;
  }

  /** The block's name. */
  public String name() {
    return name;
  }

  /** The settings that are no templates. */
  public Fields fields() {
    return fields;
  }

  /** The report's own fields. */
  public Fields report() {
    return new Fields(report);
  }

  /** The loops that the block is inside, outermost first. */
  public List<BlockSettings> loopsAround() {
    return loopsAround;
  }

  public TemplateSetting template(String key) {
    return parse(key, fields.text(key), Template::parse);
  }

  /** @param check of the source once it has parsed, which throws a {@link LineFailure} */
  public TemplateSetting template(String key, Consumer<String> check) {
    return parse(key, fields.text(key), source -> {
      Template template = Template.parse(source);
      check.accept(source);
      return template;
    });
  }

  public Optional<TemplateSetting> optionalTemplate(String key) {
    return fields.optionalText(key).map(source -> parse(key, source, Template::parse));
  }

  /** One template or a list of them; empty when absent. */
  public List<TemplateSetting> templates(String key) {
    return fields.texts(key).stream()
        .map(source -> parse(key, source, Template::parse))
        .toList();
  }

  /** An object with a template in each field; empty when absent. */
  public Map<String, TemplateSetting> templatesByName(String key) {
    Fields entries = new Fields(fields.map(key));
    Map<String, TemplateSetting> parsed = new LinkedHashMap<>();
    for (String entry : entries.values().keySet()) {
      parsed.put(
          entry, parse(key + "." + entry, entries.optionalText(entry).orElse(""), Template::parse));
    }
    return parsed;
  }

  /** An expression, written without {@code {{ }}}. */
  public TemplateSetting expression(String key) {
    return parse(key, fields.text(key), Template::parseExpression);
  }

  public Optional<StructureSetting> structure(String key) {
    return Optional.ofNullable(fields.value(key)).map(value -> structure(key, value));
  }

  /**
   * Declares that a setting names another block, whose output {@link BlockContext#output} gives.
   */
  public void block(String key, String blockName) {
    named.add(new Named(key, blockName));
  }

  /** Declares blocks that run at most once. Blocks outside may use them. */
  public void branch(String key) {
    branches.add(new Branch(key, fields.list(key), false, Set.of()));
  }

  /**
   * Declares blocks that run once for each pass. Only blocks in the same pass may use them.
   *
   * @param variables the names that each pass adds, or null if only the data will tell
   */
  public void loop(String key, @Nullable Set<String> variables) {
    branches.add(new Branch(key, fields.list(key), true, variables));
  }

  List<TemplateSetting> parsedTemplates() {
    return templates;
  }

  List<Named> namedBlocks() {
    return named;
  }

  List<Branch> branches() {
    return branches;
  }

  private StructureSetting structure(String path, @Nullable Object value) {
    return switch (value) {
      case String source -> parse(path, source, Template::parse)::value;
      case List<?> list -> {
        List<StructureSetting> items = new ArrayList<>();
        list.forEach(item -> items.add(structure(path + "[" + items.size() + "]", item)));
        yield scope -> items.stream().map(item -> item.value(scope)).toList();
      }
      case Map<?, ?> map -> {
        Map<String, StructureSetting> entries = new LinkedHashMap<>();
        map.forEach(
            (key, item) -> entries.put(String.valueOf(key), structure(path + "." + key, item)));
        yield scope -> {
          Map<String, @Nullable Object> values = new LinkedHashMap<>();
          entries.forEach((key, entry) -> values.put(key, entry.value(scope)));
          return values;
        };
      }
      case null, default -> scope -> value;
    };
  }

  private TemplateSetting parse(String path, String source, Function<String, Template> parser) {
    TemplateSetting setting =
        new TemplateSetting(path, TemplateSetting.located(path, () -> parser.apply(source)));
    templates.add(setting);
    return setting;
  }
}
