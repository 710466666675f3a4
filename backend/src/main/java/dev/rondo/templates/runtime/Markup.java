package dev.rondo.templates.runtime;

import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Escaped and trusted text. Escaped text reads &amp;lt; as plain text, and holds the data it came
 * from, so a destination that escapes for itself does so once.
 */
public final class Markup {
  /** In any case, since a filter may have changed it after the escaping. */
  private static final Pattern ENTITY = Pattern.compile("(?i)&(lt|gt|amp|#34|#39);");

  private Markup() {}

  /** {@code | escape}: leaves alone what is markup already. */
  public static Text escape(Object value) {
    Object resolved = Deferred.resolve(value);
    return resolved instanceof Text text && text.isMarkup() ? text : forceEscape(resolved);
  }

  public static Text forceEscape(Object value) {
    String raw = Printer.text(value);
    String escaped = escapeHtml(raw);
    Fragment fragment = switch (value) {
      case None none -> new Fragment.Data(null, escaped, 0);
      case Text text
      when isIn(text.passage(), Language.URL) ->
        escaped.equals(raw)
            ? text.fragments().getFirst()
            : escaped(text.fragments().getFirst(), escaped, 0);
      case Object typed when Text.keepsItsType(typed) -> new Fragment.Data(typed, escaped, 0);
      default -> escaped(Text.data(raw), escaped, 0);
    };
    return (Text) Text.inheritGap(Text.of(List.of(fragment)).withMarkup(true), value);
  }

  /** Markup whose parts can no longer be told apart, so all of it is data. */
  public static Text ofEscaped(String escaped) {
    return Text.of(List.of(escapedFragment(escaped, 0))).withMarkup(true);
  }

  /** The result of an operation on text, which is markup if the text was. */
  public static Object like(Object source, String result) {
    return Text.isMarkup(source) ? ofEscaped(result) : result;
  }

  /** Joins the values as markup, escaping those that are not. */
  public static Text concatenate(List<Object> parts) {
    List<Object> escaped = Values.copy(parts);
    escaped.replaceAll(Markup::escape);
    return Text.from(Text.concatenate(escaped)).withMarkup(true);
  }

  /**
   * {@code | safe} and {@code | sqlsafe}: the value's text counts as the author's. Data that a
   * macro, block or passage of the language printed stays data, as it would under autoescaping.
   * {@code | safe} leaves what was encoded for a URL or as JSON as it is.
   */
  public static Text trust(Object value, Language language) {
    Text text = Text.from(value);
    boolean markup = language == Language.MARKUP;
    if (text.isCaptured()
        || (markup
            && (isIn(text.passage(), Language.URL) || isIn(text.passage(), Language.JSON)))) {
      return text.withMarkup(markup);
    }
    Budget.memory((long) text.fragments().size() * Budget.OBJECT);
    List<Fragment> content = new ArrayList<>();
    for (Fragment fragment : text.fragments()) {
      if (!(fragment instanceof Fragment.Data data) || data.value() instanceof Table) {
        content.add(fragment);
      } else if (data.value() instanceof Passage passage && passage.language() == language) {
        content.addAll(passage.content().fragments());
      } else {
        content.add(data.line() > 0 ? data : new Fragment.Authored(data.text()));
      }
    }
    Passage passage = new Passage(language, new Rendered(content));
    Text trusted = Text.of(List.of(new Fragment.Data(passage, text.plain(), 0))).withMarkup(markup);
    return (Text) Text.inheritGap(trusted, text);
  }

  public static String escapeHtml(String text) {
    StringBuilder out = new StringBuilder(text.length() + 16);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&#34;");
        case '\'' -> out.append("&#39;");
        default -> out.append(c);
      }
      Budget.checkLength(out.length());
    }
    return Budget.charged(out);
  }

  /** Whether it is what {@link #escape} makes of a value. */
  static boolean isEscaped(Fragment.Data data, Passage passage) {
    List<Fragment> content = passage.content().fragments();
    return passage.language() == Language.MARKUP
        && content.size() == 1
        && Text.isPlainData(content.getFirst())
        && escapeHtml(content.getFirst().text()).equals(data.text());
  }

  static Fragment escapedFragment(String escaped, int line) {
    String raw = ENTITY.matcher(escaped).replaceAll(Markup::unescape);
    return escaped(Text.data(Budget.charged(raw)), escaped, line);
  }

  private static String unescape(MatchResult entity) {
    return switch (entity.group(1).toLowerCase(Locale.ROOT)) {
      case "lt" -> "<";
      case "gt" -> ">";
      case "#34" -> "\"";
      case "#39" -> "'";
      default -> "&";
    };
  }

  private static boolean isIn(@Nullable Passage passage, Language language) {
    return passage != null && passage.language() == language;
  }

  private static Fragment escaped(Fragment raw, String escaped, int line) {
    Budget.memory(2 * Budget.OBJECT);
    return new Fragment.Data(
        new Passage(Language.MARKUP, new Rendered(List.of(raw))), escaped, line);
  }
}
