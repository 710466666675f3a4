package dev.rondo.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.errors.Failure;
import dev.rondo.values.Column;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  @Property(seed = "11", tries = 600)
  void jsonSurvivesBeingStoredAsYaml(@ForAll("documents") Object document) {
    Object parsed = Json.parse(Json.write(Map.of("it", document)));

    assertThat(YamlDocument.parse(YamlWriter.write(parsed)).value()).isEqualTo(parsed);
  }

  @Property(seed = "12", tries = 300)
  void valuesSurviveBeingStored(@ForAll("documents") Object document) {
    assertThat(ValueCodec.decode(ValueCodec.encode(document))).isEqualTo(document);
  }

  @Property(seed = "13", tries = 2000)
  void anyTextIsReadOrRefusedClearly(@ForAll("texts") String text) {
    for (Runnable reader :
        List.<Runnable>of(() -> YamlDocument.parse(text), () -> Json.parse(text))) {
      try {
        reader.run();
      } catch (RuntimeException refusal) {
        assertThat(refusal).isInstanceOf(Failure.class);
      }
    }
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "a", "é", "😀", " ", "  ", "\n", "\r\n", "\t", ": ", "- ", "#", "'", "\"", "\\", "{{",
            "}}", "[", "]", "{", "}", ",", "|", ">", "&x", "*x", "<<", "!", "%", "? ", "---",
            "null", "true", "1", "007", "1.50", "~", "\0", "\u0085", "\u00a0", "\uFEFF", "\\U",
            "\\x")
        .list()
        .ofMaxSize(7)
        .map(parts -> String.join("", parts));
  }

  @Provide
  Arbitrary<Object> documents() {
    Arbitrary<Object> scalars = Arbitraries.oneOf(
        texts(),
        texts(),
        Arbitraries.longs(),
        Arbitraries.of(true, false),
        Arbitraries.bigDecimals().ofScale(4).map(number -> number.setScale(4)));
    return Arbitraries.recursive(
        () -> scalars,
        inner -> Arbitraries.oneOf(
            inner.list().ofMaxSize(3), Arbitraries.maps(texts(), inner).ofMaxSize(3)),
        0,
        3);
  }

  @Test
  void yamlReadsExponentsAsJsonDoes() {
    String numbers = "[4.29E12, 1e3, -2.5e-3, 1E+2]";
    assertThat(YamlDocument.parse(numbers).value()).isEqualTo(Json.parse(numbers));
    List<String> texts = List.of("1e3", "12e45678");
    assertThat(YamlDocument.parse(YamlWriter.write(texts)).value()).isEqualTo(texts);
    assertThatThrownBy(() -> YamlDocument.parse("a: 1\ncommit: 12e45678"))
        .hasMessageContainingAll("line 2", "put quotes around it");
  }

  @Test
  void jsonThatWouldFillTheHeapIsRefused() {
    assertThatThrownBy(() -> Json.parse("[" + "{},".repeat(1_500_000) + "1]"))
        .hasMessageContaining("80 MB");
    assertThat((List<?>) Json.parse("[" + "{\"id\":1,\"name\":\"Acme\"},".repeat(100_000) + "1]"))
        .hasSize(100_001);
  }

  @Test
  void everyTypeOfValueComesBackAsItWent() {
    Table table = new Table(
        List.of(new Column("n", Column.Type.DECIMAL)),
        List.of(Arrays.asList((Object) null), List.of(new BigDecimal("12.50"))));
    Rendered content = new Rendered(List.of(
        new Fragment.Authored("a"),
        new Fragment.Data(table, "t", 1),
        new Fragment.Data(null, "None", 2),
        new Fragment.Identifier(List.of("s", "t"), 3),
        new Fragment.Missing("why", 4)));
    List<Object> values = Arrays.asList(
        null,
        new BigDecimal("1909198862420847982.10"),
        BigInteger.TEN.pow(30),
        Long.MIN_VALUE,
        -0.0,
        Double.NaN,
        "half a pair \uD83D and \0",
        LocalDate.of(2026, 2, 28),
        LocalTime.NOON,
        LocalDateTime.of(2026, 3, 29, 2, 30),
        ZonedDateTime.parse("2026-10-25T02:30+01:00[Europe/Berlin]"),
        Duration.ofNanos(-1),
        Map.of("decimal", "only a key"),
        new Passage(Language.SQL, content));

    assertThat(ValueCodec.decode(new String(ValueCodec.encode(values).getBytes(UTF_8), UTF_8)))
        .isEqualTo(values);
  }

  @Test
  void yamlKeepsLookalikesAsText() {
    assertThat(YamlDocument.parse("[NO, 007, 09:30, 2026-01-02, 1e, 0x1F, 1.10, 12, true, ~]")
            .value())
        .isEqualTo(Arrays.asList(
            "NO",
            "007",
            "09:30",
            "2026-01-02",
            "1e",
            "0x1F",
            new BigDecimal("1.10"),
            12L,
            true,
            null));
  }

  @Test
  void yamlAnchorsMergeButCannotMultiply() {
    assertThat(YamlDocument.parse("- &a {x: 1, y: 2}\n- {<<: *a, y: 3}").value())
        .isEqualTo(List.of(Map.of("x", 1L, "y", 2L), Map.of("x", 1L, "y", 3L)));
    String bomb = "- &a0 [x, x]\n"
        + IntStream.range(1, 40)
            .mapToObj(n -> "- &a%d [*a%d, *a%d]\n".formatted(n, n - 1, n - 1))
            .collect(Collectors.joining());

    assertThatThrownBy(() -> YamlDocument.parse(bomb))
        .hasMessageContaining("more than 200,000 values");
    assertThatThrownBy(() -> YamlDocument.parse("[".repeat(5000))).isInstanceOf(Failure.class);
    assertThatThrownBy(() -> Json.parse("[".repeat(5000))).hasMessageContaining("100 levels");
    assertThatThrownBy(() -> Json.parse("1e999999999")).hasMessageContaining("1000 digits");
  }

  @Test
  void yamlErrorsSayWhereAndWhatToDo() {
    assertThatThrownBy(() -> YamlDocument.parse("a: 1\nb: {{ x }}"))
        .hasMessageContainingAll("line 2", "needs quotes");
    assertThatThrownBy(() -> YamlDocument.parse("a: 1\nb: {{ x }} items"))
        .hasMessageContainingAll("line 2", "needs quotes");
    assertThatThrownBy(() -> YamlDocument.parse("a:\n\tb: 1"))
        .hasMessageContainingAll("line 2", "not tabs");
    assertThatThrownBy(() -> YamlDocument.parse("a: 1\nb: 2\na: 3"))
        .hasMessage("line 3: \"a\" is already set on line 1.");
    assertThatThrownBy(() -> YamlDocument.parse("a:\u00A01\nb: 2"))
        .hasMessageContainingAll("line 1", "no-break space");
    assertThatThrownBy(() -> YamlDocument.parse("a: 1\n---\na: 2"))
        .hasMessageContaining("second document");
  }

  @Test
  void jsonErrorsDoNotQuoteTheInput() {
    assertThatThrownBy(() -> Json.parse("{\n\"password\": hunter2}"))
        .hasMessageContaining("line 2")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void textReadsTheSameHoweverItWasSaved(String charset, boolean marked) {
    String text = "name: Größe – “café” €";

    assertThat(
            TextFile.decode(((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset))))
        .isEqualTo(text);
  }

  @Test
  void anUnknownCodePageIsRefusedUnlessDeclared() {
    byte[] cyrillic = "a: 1\nname: Продажи".getBytes(Charset.forName("windows-1251"));

    assertThatThrownBy(() -> TextFile.decode(cyrillic))
        .hasMessage("line 2: this text is not valid UTF-8. Save it as UTF-8.");
    assertThat(TextFile.decode(cyrillic, "windows-1251")).endsWith("Продажи");
  }
}
