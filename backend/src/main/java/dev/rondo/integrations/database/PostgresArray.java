package dev.rondo.integrations.database;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the text of a PostgreSQL array, such as <code>{{1,NULL},{"a,b",c}}</code>, as lists. */
final class PostgresArray {
  private final String text;
  private final Function<String, @Nullable Object> element;
  private int position;

  private PostgresArray(String text, Function<String, @Nullable Object> element) {
    this.text = text;
    this.element = element;
    // Bounds may come first: [0:1]={1,2}.
    this.position = text.indexOf('{');
  }

  /** The catalogue's vectors count as arrays but have no braces. They stay text. */
  static Object parse(String text, Function<String, @Nullable Object> element) {
    return text.endsWith("}") ? new PostgresArray(text, element).list() : text;
  }

  private List<@Nullable Object> list() {
    List<@Nullable Object> items = new ArrayList<>();
    position++;
    while (text.charAt(position) != '}') {
      switch (text.charAt(position)) {
        case ',' -> position++;
        case '{' -> items.add(list());
        case '"' -> items.add(element.apply(quoted()));
        default -> items.add(plain());
      }
    }
    position++;
    return items;
  }

  private String quoted() {
    StringBuilder item = new StringBuilder();
    for (position++; text.charAt(position) != '"'; position++) {
      position += text.charAt(position) == '\\' ? 1 : 0;
      item.append(text.charAt(position));
    }
    position++;
    return item.toString();
  }

  private @Nullable Object plain() {
    int start = position;
    while (text.charAt(position) != ',' && text.charAt(position) != '}') {
      position++;
    }
    String item = text.substring(start, position);
    return item.equals("NULL") ? null : element.apply(item);
  }
}
