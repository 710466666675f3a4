package dev.rondo.templates;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactValuesTest {
  private static final Map<String, Object> VALUES = Map.of(
      "price", new BigDecimal("19.90"),
      "id", new BigDecimal("1909198862420847982"),
      "tiny", new BigDecimal("1E-9"),
      "day", LocalDate.of(2024, 2, 29),
      "local", LocalDateTime.parse("2026-01-05T07:00"),
      "sent", ZonedDateTime.parse("2026-03-28T23:00:00.25Z"),
      "json", new JsonValue(List.of(LocalDateTime.parse("2026-01-05T07:00"), Double.NaN, "é\"")));

  @ParameterizedTest
  @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
      {{ price }} {{ id }} {{ id + 1 }} {{ tiny }} {{ [price] }} → 19.90 1909198862420847982 1909198862420847983 0.000000001 [19.90]
      {{ price + 0.1 }} {{ price * 3 }} {{ 20 - price }} {{ -price }} {{ price ** 2 }} → 20.00 59.70 0.10 -19.90 396.0100
      {{ price / 2 }} {{ price / 3 }} {{ 199 / price }} → 9.95 6.633333333333333333333333333 10
      {{ -price // 3 }} {{ -price % 3 }} → -7 1.10
      {{ price == 19.9 }} {{ price < 20 }} {{ {19.9: 'a'}[price] }} {{ price is number }} → True True a True
      {{ ([price] * 10 + [0.1] * 3)|sum }} → 199.30
      {{ '2.675'|decimal|round(2) }} {{ '-0.5'|decimal|round }} {{ price|round(-1) }} {{ price|round(0, 'floor') }} → 2.68 -1 20 19
      {{ '%.2f'|format('0.125'|decimal) }} {{ '{:,.1f}'.format(id) }} {{ '{:.1f}'.format(-tiny) }} → 0.13 1,909,198,862,420,847,982.0 0.0
      {{ price|int }} {{ price|float }} {{ (-price)|abs }} {{ 'x'|decimal(0) }} {{ {'p': price}|tojson }} → 19 19.9 19.90 0 {"p": 19.90}
      {{ -1234.5|currency }} {{ 2.675|currency }} {{ -0.001|currency }} {{ 1234.5|currency('JPY') }} → -$1,234.50 $2.68 $0.00 ¥1,235
      {{ id|number }} {{ price|number }} {{ 1200.0|number }} {{ '0.0005'|percent }} [{{ none|currency }}] → 1,909,198,862,420,847,982 19.90 1,200 0.1% []
      {{ day }} {{ local }} {{ sent }} → 2024-02-29 2026-01-05 07:00:00 2026-03-29 00:00:00.250000+01:00
      {{ json }} → ["2026-01-05T07:00:00", "NaN", "é\\""]
      {{ day.year }} {{ sent.day }} {{ day.weekday() }} {{ local.isocalendar() }} {{ day.hour is defined }} → 2024 29 3 (2026, 2, 1) False
      {{ day.replace(year=2025, day=28) }} {{ sent.date() }} {{ local.time() }} {{ local.isoformat() }} → 2025-02-28 2026-03-29 07:00:00 2026-01-05T07:00:00
      {{ sent + timedelta(hours=3) }} {{ (sent + timedelta(days=1) - sent).total_seconds() }} → 2026-03-29 04:00:00.250000+02:00 82800.0
      {{ timedelta(weeks=1, hours=1.5) }} | {{ -timedelta(hours=1) }} | {{ timedelta(1) / 4 }} | {{ timedelta(1) // timedelta(hours=5) }} → 7 days, 1:30:00 | -1 day, 23:00:00 | 6:00:00 | 4
      {{ day < today() }} {{ sent > now() }} {{ [today(), day]|min }} {{ '2024-02-29'|date == day }} → True True 2024-02-29 True
      {{ sent.strftime('%F %T %z %Z %j %U %V %I%p %e %%') }} → 2026-03-29 00:00:00 +0100 CET 088 13 13 12AM 29 %
      {{ '{:%d.%m.%y}'.format(day) }} {{ sent.astimezone('Asia/Tokyo').hour }} {{ now('UTC').hour }} → 29.02.24 8 8
      {{ '2026-01-05 07:00'|datetime }} | {{ '2026-01-05 07:00:00+00'|datetime }} → 2026-01-05 07:00:00+01:00 | 2026-01-05 08:00:00+01:00
      {{ '2026-01-05T07:00:00+0530'|datetime }} | {{ '2026-01-05T23:00:00.5-05:00'|date }} | {{ 0|datetime }} → 2026-01-05 02:30:00+01:00 | 2026-01-06 | 1970-01-01 01:00:00+01:00
      """)
  void staysExact(String template, String expected) {
    assertThat(Templates.text(template, VALUES)).isEqualTo(expected);
  }

  /** The differences from Jinja that the manual lists. */
  @ParameterizedTest
  @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
      {{ [0, 1, 1]|unique }} {{ {'a': 1}.keys() }} {{ [1]|select('even')|length }} → [0, 1] ['a'] 0
      {% for n in [1] %}a{% break %}{% else %}b{% endfor %} → a
      {{ '%.1f' % 9007199254740993 }} {{ [day] }} → 9007199254740993.0 ['2024-02-29']
      {{ lipsum(1, false, 3, 3) }} → Lorem ipsum dolor.
      """)
  void differsFromJinjaOnPurpose(String template, String expected) {
    assertThat(Templates.text(template, VALUES)).isEqualTo(expected);
  }
}
