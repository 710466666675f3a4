package dev.rondo.charts;

import static dev.rondo.errors.Failure.badInput;
import static java.util.Objects.requireNonNull;

import dev.rondo.charts.Chart.Scale;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cells of the x column as places along an axis.
 *
 * @param values one for each row, of the type that the scale names
 */
record Positions(Scale scale, String zone, List<Object> values) {
  private static final Pattern ISO_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d[\\d:.]*(Z|[-+][\\d:]+)?)?");

  static Positions of(ChartKind kind, String column, List<@Nullable Object> cells) {
    List<Object> present =
        cells.stream().filter(Objects::nonNull).map(Positions::timeIfText).toList();
    boolean numbers = !kind.hasBars() && present.stream().allMatch(Number.class::isInstance);
    boolean times = present.stream().allMatch(ZonedDateTime.class::isInstance)
        || present.stream()
            .allMatch(cell -> cell instanceof LocalDate || cell instanceof LocalDateTime);
    if (kind == ChartKind.SCATTER && !numbers && !times) {
      throw badInput(
          "a scatter chart needs numbers or dates as \"x\", and \"%s\" holds something else. Use a bar chart.",
          column);
    }
    boolean placed = (numbers || times) && (!present.isEmpty() || kind == ChartKind.SCATTER);
    if (kind == ChartKind.PIE || !placed) {
      return new Positions(
          Scale.CATEGORY,
          "",
          cells.stream().<Object>map(cell -> Labels.of(column, cell)).toList());
    }
    if (present.size() < cells.size()) {
      throw badInput(
          "\"%s\" is null in row %,d, which therefore has no place on the axis. Leave such rows out.",
          column, cells.indexOf(null) + 1);
    }
    if (!numbers) {
      return ofTimes(column, present);
    }
    for (int index = 0; index < present.size(); index++) {
      checkDrawable(column, (Number) present.get(index), index + 1);
    }
    return new Positions(Scale.NUMBER, "", present);
  }

  static void checkDrawable(String column, Number number, int row) {
    if (!(Math.abs(number.doubleValue()) < 1e100)) {
      throw badInput(
          "\"%s\" is %s in row %,d, which cannot be drawn. Make it null to leave a gap.",
          column, number.doubleValue(), row);
    }
  }

  /** Orders two values of one scale exactly, so that 1.0 and 1 are the same place. */
  static int compare(Object first, Object second) {
    return first instanceof Number number
        ? Labels.decimal(number).compareTo(Labels.decimal((Number) second))
        : local(first).compareTo(local(second));
  }

  /** A number as itself, and a time as seconds. */
  static double coordinate(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    Instant time = local(value).toInstant(ZoneOffset.UTC);
    return (double) time.getEpochSecond() + time.getNano() / 1e9;
  }

  private static Positions ofTimes(String column, List<Object> times) {
    ZoneId zone =
        times.getFirst() instanceof ZonedDateTime first ? zoneFor(first.getZone(), times) : null;
    List<LocalDateTime> local = times.stream()
        .map(time -> time instanceof ZonedDateTime zoned
            ? zoned.withZoneSameInstant(requireNonNull(zone)).toLocalDateTime()
            : local(time))
        .toList();
    if (local.stream().anyMatch(time -> time.getYear() < 1 || time.getYear() > 9999)) {
      throw badInput(
          "\"%s\" holds a date outside the years 1 to 9999. Leave such rows out.", column);
    }
    if (local.stream().allMatch(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT))) {
      return new Positions(
          Scale.DATE, "", local.stream().<Object>map(LocalDateTime::toLocalDate).toList());
    }
    String name =
        zone == null ? "" : zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    return new Positions(Scale.DATETIME, name, List.copyOf(local));
  }

  /** The times' own zone, unless one falls in an hour that its clocks go through twice. */
  private static ZoneId zoneFor(ZoneId own, List<Object> times) {
    boolean ambiguous = times.stream()
        .map(time -> ((ZonedDateTime) time).withZoneSameInstant(own).toLocalDateTime())
        .anyMatch(time -> own.getRules().getValidOffsets(time).size() > 1);
    return ambiguous ? ZoneOffset.UTC : own;
  }

  private static LocalDateTime local(Object time) {
    return time instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) time;
  }

  /** JSON has no dates, so text in ISO 8601 counts as one. */
  private static Object timeIfText(Object cell) {
    if (!(cell instanceof String text)) {
      return cell;
    }
    Matcher iso = ISO_TIME.matcher(text);
    try {
      return iso.matches() ? parse(text.replace(' ', 'T'), iso) : text;
    } catch (DateTimeParseException onlyLooksLikeOne) {
      return text;
    }
  }

  private static Temporal parse(String text, Matcher iso) {
    if (iso.group(1) == null) {
      return LocalDate.parse(text);
    }
    return iso.group(2) == null ? LocalDateTime.parse(text) : ZonedDateTime.parse(text);
  }
}
