package dev.rondo.formats;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes what {@link Json#parse} gives as YAML that {@link YamlDocument} reads back unchanged. */
public final class YamlWriter {
  private static final DumpSettings SETTINGS = DumpSettings.builder()
      .setSplitLines(false)
      .setIndicatorIndent(2)
      .setIndentWithIndicator(true)
      .build();

  /** Characters that survive only as escapes. */
  private static final Pattern FRAGILE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}&&[^\\n]]");

  private YamlWriter() {}

  public static String write(@Nullable Object value) {
    List<Event> events = new ArrayList<>();
    events.add(new StreamStartEvent());
    events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    add(events, value);
    events.add(new DocumentEndEvent(false));
    events.add(new StreamEndEvent());
    return new Present(SETTINGS).emitToString(events.iterator());
  }

  private static void add(List<Event> events, @Nullable Object value) {
    switch (value) {
      case Map<?, ?> map -> {
        events.add(
            new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
        map.forEach((key, item) -> {
          add(events, key);
          add(events, item);
        });
        events.add(new MappingEndEvent());
      }
      case List<?> list -> {
        events.add(
            new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
        list.forEach(item -> add(events, item));
        events.add(new SequenceEndEvent());
      }
      case String text -> events.add(scalar(text, style(text)));
      case BigDecimal number -> events.add(scalar(number.toPlainString(), ScalarStyle.PLAIN));
      case null, default -> events.add(scalar(String.valueOf(value), ScalarStyle.PLAIN));
    }
  }

  private static ScalarStyle style(String text) {
    if (FRAGILE.matcher(text).find()
        || text.isBlank()
        || text.equals("<<")
        || !YamlDocument.staysText(text)) {
      return ScalarStyle.DOUBLE_QUOTED;
    }
    return text.contains("\n") ? ScalarStyle.LITERAL : ScalarStyle.PLAIN;
  }

  private static Event scalar(String text, ScalarStyle style) {
    return new ScalarEvent(
        Optional.empty(), Optional.empty(), new ImplicitTuple(true, true), text, style);
  }
}
