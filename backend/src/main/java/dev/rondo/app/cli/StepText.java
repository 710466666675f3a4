package dev.rondo.app.cli;

import dev.rondo.app.cli.RunAnswer.Step;
import dev.rondo.app.cli.TextTable.Heading;
import dev.rondo.formats.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A block's output in words. A type that it does not know is shown field by field. */
final class StepText {
  /** Said by the gist, or a second form of what is shown. */
  private static final List<String> UNSHOWN = List.of(
      "dry_run",
      "html",
      "charts",
      "ts",
      "text",
      "conversation_id",
      "cost_usd",
      "totals",
      "fallback");

  private static final List<String> NUMBERS = List.of("integer", "decimal", "float");

  private final Step step;
  private final Map<String, @Nullable Object> output;

  StepText(Step step) {
    this.step = step;
    this.output = step.output() == null ? Map.of() : step.output();
  }

  /** A few words for the block's line of progress. */
  String gist() {
    if (Boolean.TRUE.equals(output.get("dry_run"))) {
      return step.type().equals("sql") ? "dry run, not written" : "dry run, not sent";
    }
    if (output.get("rows_affected") instanceof Number changed) {
      return count(changed, "row", "rows") + " changed";
    }
    if (output.get("row_count") instanceof Number rows) {
      return count(rows, "row", "rows");
    }
    return switch (step.type()) {
      case "parameter" -> output.containsKey("value") ? Json.write(output.get("value")) : "";
      case "agent_step", "agent_run" ->
        output.get("cost_usd") == null ? "" : "$" + text(output.get("cost_usd"));
      case "if" -> text(output.get("result"));
      case "for" -> output.get("count") instanceof Number n ? count(n, "entry", "entries") : "";
      case "chart" ->
        output.get("chart") instanceof Map<?, ?> chart
            ? Terminal.oneLine(text(chart.get("description")))
            : "";
      default -> "";
    };
  }

  /** The table, text or message that it made, if any. */
  String body() {
    String body = switch (step.type()) {
      case "parameter", "if", "for", "chart" -> null;
      case "sql" -> list(output.get("columns")).isEmpty() ? statement() : table();
      default -> fields();
    };
    if (body == null) {
      return "";
    }
    List<String> omitted = new ArrayList<>(Objects.requireNonNullElse(step.omitted(), List.of()));
    omitted.remove("html");
    return omitted.isEmpty()
        ? body
        : "%s\n(Too large to show here: %s. The run's page has it.)"
            .formatted(body, String.join(", ", omitted))
            .strip();
  }

  private String statement() {
    return output.containsKey("dry_run") ? text(output.get("statement")) : "";
  }

  private String table() {
    List<Heading> headings = list(output.get("columns")).stream()
        .map(column -> (Map<?, ?>) Objects.requireNonNull(column))
        .map(column ->
            new Heading(text(column.get("name")), NUMBERS.contains(text(column.get("type")))))
        .toList();
    List<List<String>> rows = list(output.get("rows")).stream()
        .map(row ->
            list(row).stream().map(cell -> cell == null ? "NULL" : text(cell)).toList())
        .toList();
    String table = TextTable.of(headings, rows);
    return output.get("row_count") instanceof Number all && all.longValue() > rows.size()
        ? "%s\n(The first %s of %s.)".formatted(table, rows.size(), count(all, "row", "rows"))
        : table;
  }

  private String fields() {
    String head = output.entrySet().stream()
        .filter(field -> !UNSHOWN.contains(field.getKey()))
        .filter(field -> field.getValue() != null && !field.getValue().equals(List.of()))
        .map(field -> field.getKey() + ": " + Terminal.oneLine(text(field.getValue())))
        .collect(Collectors.joining("\n"));
    String text = text(output.get("text"));
    return head.isEmpty() ? text : head + "\n\n" + text;
  }

  private static String text(@Nullable Object value) {
    return switch (value) {
      case null -> "";
      case String text -> text;
      case BigDecimal number when number.scale() < 0 -> number.toString();
      default -> Json.write(value);
    };
  }

  private static List<?> list(@Nullable Object value) {
    return value instanceof List<?> list ? list : List.of();
  }

  private static String count(Number count, String one, String many) {
    return String.format(
        Locale.ROOT, "%,d %s", count.longValue(), count.longValue() == 1 ? one : many);
  }
}
