package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.JsonText;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jsoup.parser.Parser;

/** Filters for HTML, URLs and JSON. */
final class HtmlFilters {
  private HtmlFilters() {}

  static void define(Library<Object> filters) {
    filters
        .define("escape|e()", (value, given) -> Markup.escape(value))
        .define("forceescape()", (value, given) -> Markup.forceEscape(value))
        .define("safe()", (value, given) -> Markup.trust(value, Language.MARKUP))
        .define("striptags()", (value, given) -> stripTags(Printer.text(value)))
        .define("urlencode()", (value, given) -> encoded(Language.URL, urlEncode(value)))
        .define(
            "urlize(trim_url_limit, nofollow, target, rel, extra_schemes)",
            (value, given) -> html(new Urlize(given).apply(Markup.escape(value).plain()), given))
        .define("xmlattr(autospace)", HtmlFilters::attributes)
        .define("tojson(indent)", HtmlFilters::toJson);
  }

  private static Object html(String html, Parameters given) {
    return given.arguments().autoescape() ? Markup.ofEscaped(html) : html;
  }

  private static String stripTags(String html) {
    String text = without(without(html, "<!--", "-->"), "<", ">");
    String words = String.join(" ", Splitting.split(text, null, -1));
    return Budget.charged(words.indexOf('&') < 0 ? words : Parser.unescapeEntities(words, false));
  }

  private static String without(String text, String opening, String closing) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (true) {
      int start = text.indexOf(opening, at);
      int end = start < 0 ? -1 : text.indexOf(closing, start);
      if (end < 0) {
        return out.append(text, at, text.length()).toString();
      }
      out.append(text, at, start);
      at = end + closing.length();
    }
  }

  private static Object urlEncode(Object value) {
    if (!(value instanceof Dict) && !(value instanceof Sequence)) {
      return quote(value, false);
    }
    List<Object> fields = new ArrayList<>();
    for (Object entry : value instanceof Dict dict ? dict.pairs() : Values.items(value)) {
      List<Object> pair = DictMethods.pair(entry);
      fields.add(
          Text.concatenate(List.of(quote(pair.get(0), true), "=", quote(pair.get(1), true))));
    }
    return TextEdits.join(fields, "&", false);
  }

  private static Object quote(Object value, boolean inQuery) {
    StringBuilder out = new StringBuilder();
    for (byte code : Printer.text(value).getBytes(UTF_8)) {
      if (code > 0
          && (Character.isLetterOrDigit(code) || (inQuery ? "_.-~" : "_.-~/").indexOf(code) >= 0)) {
        out.append((char) code);
      } else {
        out.append(
            code == ' ' && inQuery ? "+" : "%" + HexFormat.of().withUpperCase().toHexDigits(code));
      }
      Budget.checkLength(out.length());
    }
    return Text.inheritGap(Budget.charged(out), value);
  }

  private static Object attributes(Object value, Parameters given) {
    if (!(Undefined.refuse(value) instanceof Dict dict)) {
      throw badInput("xmlattr takes a dict, not %s.", Values.kind(value));
    }
    StringBuilder out = new StringBuilder();
    for (Object key : dict.keys()) {
      Object entry = dict.at(key);
      if (entry instanceof None || entry instanceof Undefined) {
        continue;
      }
      if (!(key instanceof String name)
          || name.chars().anyMatch(c -> " \t\n\r\f\013/>=".indexOf(c) >= 0)) {
        throw badInput("%s cannot be the name of an attribute.", Printer.brief(key));
      }
      out.append(out.isEmpty() && !given.flag(0, true) ? "" : " ");
      out.append(Markup.escapeHtml(name))
          .append("=\"")
          .append(Markup.escape(entry).plain())
          .append('"');
      Budget.checkLength(out.length());
    }
    return html(Budget.charged(out), given);
  }

  private static Object toJson(Object value, Parameters given) {
    String indent = !given.has(0)
        ? null
        : Values.isText(given.get(0)) ? given.text(0) : Characters.repeat(" ", given.whole(0));
    return encoded(Language.JSON, JsonText.forHtml(value, indent)).withMarkup(true);
  }

  /** Data that is in a language already, so that a destination of that language leaves it alone. */
  private static Text encoded(Language language, Object text) {
    return Text.of(new Passage(language, new Rendered(Text.from(text).fragments())));
  }
}
