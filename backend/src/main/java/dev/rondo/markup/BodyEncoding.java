package dev.rondo.markup;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Json;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts values into the text of a request, in the encoding that its media type calls for. */
public final class BodyEncoding {
  private BodyEncoding() {}

  public static String encode(Rendered rendered, String contentType) {
    String type = contentType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    if (type.endsWith("ndjson") || type.endsWith("jsonl")) {
      return json(rendered);
    }
    if (type.endsWith("json")) {
      return checkedJson(json(rendered));
    }
    if (type.endsWith("xml") || type.equals("text/html")) {
      return xml(rendered);
    }
    return type.equals("application/x-www-form-urlencoded") ? form(rendered) : rendered.text();
  }

  /** Within the author's quotes a value is part of that string; elsewhere it is one JSON value. */
  private static String json(Rendered rendered) {
    StringBuilder json = new StringBuilder();
    boolean quoted = false;
    boolean escaping = false;
    for (Fragment fragment : rendered.requireDefined().fragments()) {
      if (fragment instanceof Fragment.Authored) {
        for (int i = 0; i < fragment.text().length(); i++) {
          char sign = fragment.text().charAt(i);
          quoted ^= sign == '"' && !escaping;
          escaping = quoted && sign == '\\' && !escaping;
        }
        json.append(fragment.text());
      } else if (escaping) {
        throw badInput(
            "a backslash stands before a value in the JSON body. Write two for a backslash.");
      } else if (quoted) {
        String string = Json.write(fragment.text());
        json.append(string, 1, string.length() - 1);
      } else {
        json.append(jsonValue(fragment));
      }
    }
    return json.toString();
  }

  private static String jsonValue(Fragment fragment) {
    Object value = fragment instanceof Fragment.Data data ? data.value() : fragment.text();
    if (value instanceof Passage passage && passage.language() == Language.JSON) {
      return fragment.text();
    }
    return Json.write(value instanceof Table ? fragment.text() : value);
  }

  private static String checkedJson(String json) {
    try {
      Json.parse(json);
      return json;
    } catch (LineFailure e) {
      throw badInput(
          "the body is sent as JSON, but with its values in place it is broken at %s",
          e.getMessage());
    }
  }

  private static String form(Rendered rendered) {
    return rendered.requireDefined().fragments().stream()
        .map(fragment -> fragment instanceof Fragment.Authored
            ? fragment.text()
            : UrlEncoding.parameter(fragment))
        .collect(Collectors.joining())
        .strip();
  }

  private static String xml(Rendered rendered) {
    StringBuilder xml = new StringBuilder();
    boolean inCdata = false;
    for (Fragment fragment : rendered.requireDefined().fragments()) {
      // What "| escape" gave is a passage of the text as it was.
      String text =
          fragment instanceof Fragment.Data data && data.value() instanceof Passage passage
              ? passage.content().text()
              : fragment.text();
      if (fragment instanceof Fragment.Authored) {
        int opened = text.lastIndexOf("<![CDATA[");
        int closed = text.lastIndexOf("]]>");
        inCdata = opened == closed ? inCdata : opened > closed;
        xml.append(text);
      } else {
        String escaped = HtmlWriter.escape(text).replace("\"", "&quot;").replace("'", "&#39;");
        xml.append(inCdata && !escaped.equals(text) ? "]]>" + escaped + "<![CDATA[" : escaped);
      }
    }
    return xml.toString();
  }
}
