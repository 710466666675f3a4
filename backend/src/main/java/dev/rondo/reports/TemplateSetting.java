package dev.rondo.reports;

import dev.rondo.errors.LineFailure;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Template;
import dev.rondo.values.Rendered;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A template in a block's settings. Its failures, and its encoder's, name the setting. */
public record TemplateSetting(String path, Template template) {
  /** Renders it and encodes the result for a destination. */
  public <T> T render(Scope scope, Function<Rendered, T> encoder) {
    return located(path, () -> encoder.apply(template.render(scope)));
  }

  /** The value of a lone expression, with its type; for any other template, its plain text. */
  public @Nullable Object value(Scope scope) {
    return located(
        path,
        () -> template.isExpression()
            ? template.evaluate(scope)
            : template.render(scope).text());
  }

  public boolean test(Scope scope) {
    return located(path, () -> template.test(scope));
  }

  static <T extends @Nullable Object> T located(String path, Supplier<T> work) {
    try {
      return work.get();
    } catch (LineFailure e) {
      throw new SettingFailure(path, e);
    }
  }
}
