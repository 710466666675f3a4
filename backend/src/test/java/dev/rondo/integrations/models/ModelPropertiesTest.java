package dev.rondo.integrations.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.formats.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class ModelPropertiesTest {
  @Property(seed = "7", tries = 200)
  void eventsSurviveAnyLineEndingAndAnySplit(
      @ForAll @Size(min = 1, max = 6) List<String> texts,
      @ForAll @IntRange(max = 2) int ending,
      @ForAll @IntRange(min = 1, max = 9) int pieceSize,
      @ForAll boolean lastIsOpen) {
    List<String> sent =
        texts.stream().map(text -> "{\n" + Json.write(text + "📈")).toList();
    String body = sent.stream()
        .map(data -> ": ping\n\nevent: text\ndata:" + data.replace("\n", "\ndata: "))
        .collect(Collectors.joining("\n\n", "\uFEFF", lastIsOpen ? "" : "\n\n"));
    byte[] bytes = body.replace("\n", List.of("\n", "\r\n", "\r").get(ending)).getBytes(UTF_8);

    List<String> received = new ArrayList<>();
    EventStream stream = new EventStream(received::add, whole -> received.add("not a stream"));
    for (int start = 0; start < bytes.length; start += pieceSize) {
      stream.feed(Arrays.copyOfRange(bytes, start, Math.min(bytes.length, start + pieceSize)));
    }
    stream.end();
    assertThat(received).isEqualTo(sent);
  }

  @Property(seed = "7", tries = 300)
  void noCallWithinItsBoundsCostsMoreThanItsWorstCase(
      @ForAll @LongRange(max = 80_000) long input,
      @ForAll @LongRange(max = 80_000) long cacheRead,
      @ForAll @LongRange(max = 80_000) long cacheWrite,
      @ForAll @LongRange(max = 80_000) long slack,
      @ForAll @LongRange(max = 16_000) long output) {
    Price price = new Price(
        BigDecimal.TWO,
        BigDecimal.TEN,
        BigDecimal.ONE,
        new BigDecimal("2.5"),
        new Price.LongPrompt(100_000, BigDecimal.TWO, new BigDecimal("1.5")));
    Usage usage = new Usage(input, output, cacheRead, cacheWrite);
    long bound = usage.prompt() + slack;
    assertThat(price.cost(usage))
        .isLessThanOrEqualTo(price
            .promptCostAtMost(bound)
            .add(price.outputTokenCost(bound).multiply(BigDecimal.valueOf(output))));
  }
}
