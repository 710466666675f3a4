package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;
import static java.util.Objects.requireNonNull;

import dev.rondo.errors.Spelling;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.syntax.Expression;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The expression that names a snippet, or lists several of which the first that exists is used. */
record SnippetName(Expression expression, int line) {
  record Found(String name, ParsedTemplate template) {}

  static SnippetName parse(TagReader tag) {
    return new SnippetName(tag.expressions().single(), tag.line());
  }

  Found require(Frame frame) {
    return requireNonNull(find(frame, false));
  }

  /** Null only when it is optional. */
  @Nullable
  Found find(Frame frame, boolean optional) {
    Object value = Undefined.refuse(Deferred.resolve(Evaluator.evaluate(expression, frame)));
    List<String> names = (value instanceof Sequence several ? several : List.of(value))
        .stream().map(Printer::text).toList();
    Budget.work(names.size());
    Snippets snippets = frame.render().scope().snippets();
    for (String name : names) {
      if (snippets.byName().get(name) instanceof ParsedTemplate template) {
        return new Found(name, template);
      }
    }
    if (optional) {
      return null;
    }
    throw badInput("%s", notFound(names, snippets));
  }

  /** Each list of names that it can give, as far as literals tell. */
  List<List<String>> choices() {
    return choices(expression).toList();
  }

  static String notFound(List<String> names, Snippets snippets) {
    String name = names.isEmpty() ? "" : names.getLast();
    return "no snippet is named " + Printer.brief(name) + "."
        + Spelling.didYouMean(name, snippets.byName().keySet());
  }

  private static Stream<List<String>> choices(Expression expression) {
    return switch (expression) {
      case Expression.Constant(String name) -> Stream.of(List.of(name));
      case Expression.Conditional choice ->
        Stream.concat(choices(choice.then()), choices(choice.otherwise()));
      case Expression.Items items
      when items.parts().stream().allMatch(Expression::isString) ->
        Stream.of(items.parts().stream()
            .map(part -> (String) ((Expression.Constant) part).value())
            .toList());
      default -> Stream.empty();
    };
  }
}
