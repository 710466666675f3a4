package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Every filter, by name. */
public final class Filters {
  private static final Library<Object> ALL = new Library<>();

  static {
    ALL.defineInspecting("default|d(default_value, boolean)", Filters::orDefault)
        .defineInspecting("attr(name)", Filters::attribute)
        .define("sqlsafe()", (value, given) -> Markup.trust(value, Language.SQL))
        .define("identifier()", (value, given) -> identifier(value));
    TextFilters.define(ALL);
    HtmlFilters.define(ALL);
    ListFilters.define(ALL);
    OrderFilters.define(ALL);
    NumberFilters.define(ALL);
    NumberDisplay.define(ALL);
    Times.defineFilters(ALL);
  }

  private Filters() {}

  /** @throws Failure when there is none */
  public static Builtin<Object> named(String name) {
    return ALL.require("filter", name);
  }

  public static Set<String> names() {
    return ALL.names();
  }

  private static Object orDefault(Object value, Parameters given) {
    boolean replaced =
        value instanceof Undefined || (given.flag(1, false) && !Values.isTrue(value));
    return replaced ? Objects.requireNonNullElse(given.passed(0), "") : value;
  }

  private static Object attribute(Object value, Parameters given) {
    String name = given.text(0);
    Object attribute =
        value instanceof Dict dict ? DictMethods.find(dict, name) : Members.attribute(value, name);
    return attribute == null ? Members.missing(() -> "", value, name) : attribute;
  }

  /**
   * Text is one name, dots and all, so that data cannot choose another schema. A list is a path.
   */
  private static Object identifier(Object value) {
    List<String> parts = new ArrayList<>();
    for (Object item : value instanceof Sequence path ? path : List.of(value)) {
      Object part = Undefined.refuse(Deferred.resolve(item));
      if (part instanceof Text text && text.gap() != null) {
        throw badInput("%s", text.gap().reason());
      }
      if (!(Values.isText(part) || part instanceof Long) || Printer.text(part).isEmpty()) {
        throw badInput(
            "an identifier must be a name or a list of names, not %s.", Printer.brief(part));
      }
      parts.add(Budget.charged(Printer.text(part)));
    }
    if (parts.isEmpty()) {
      throw badInput("an identifier cannot be an empty list.");
    }
    Budget.memory(2 * Budget.OBJECT);
    return Text.of(List.of(new Fragment.Identifier(List.copyOf(parts), 0)));
  }
}
