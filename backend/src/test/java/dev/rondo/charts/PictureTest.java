package dev.rondo.charts;

import static dev.rondo.charts.ChartPlanTest.chart;
import static dev.rondo.charts.ChartPlanTest.plan;
import static dev.rondo.charts.ChartPlanTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureTest {
  private static final int BRASS = 0xffc9982f;

  @Test
  void barsStartAtZeroAndANullHasNone() throws IOException {
    BufferedImage image =
        image(chart("bar", "[{'x':'a','y':1000},{'x':'b','y':null},{'x':'c','y':500}]"));

    assertThat(image.getWidth()).isEqualTo(1440);
    assertThat(brassAt(image, 320)).isPositive().isCloseTo(2 * brassAt(image, 1170), within(3));
    assertThat(brassAt(image, 745)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"line", "area"})
  void aNullBreaksALine(String kind) throws IOException {
    String rows = "[{'x':0,'y':1},{'x':1,'y':1},{'x':2,'y':MIDDLE},{'x':3,'y':1},{'x':4,'y':1}]";

    assertThat(brassAt(image(chart(kind, rows.replace("MIDDLE", "1"))), 700)).isPositive();
    assertThat(brassAt(image(chart(kind, rows.replace("MIDDLE", "null"))), 700)).isZero();
  }

  @Test
  void stacksGrowAwayFromZero() {
    assertThat(Marks.bars(chart("stacked y=a+b+c", "[{'x':'q','a':2,'b':-1,'c':3}]")))
        .extracting(bar -> List.of(bar.from(), bar.to()))
        .containsExactly(List.of(0.0, 2.0), List.of(0.0, -1.0), List.of(2.0, 5.0));
  }

  @Test
  void anEmptyChartSaysSo() throws IOException {
    for (ChartKind kind : ChartKind.values()) {
      Chart chart = chart(kind.word(), "[]");
      assertThat(chart.description()).endsWith("with no data");
      assertThat(image(chart).getHeight()).isLessThan(300);
    }
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      0 | 2412000 | 0 0.5M 1M 1.5M 2M 2.5M
      -0.1 | 0.3 | -0.1 0 0.1 0.2 0.3
      1000000 | 1000030 | 1,000,000 1,000,005 1,000,010 1,000,015 1,000,020 1,000,025 1,000,030
      0 | 9000 | 0 2k 4k 6k 8k 10k
      """)
  void ticksAreRoundAndExact(double least, double most, String labels) {
    assertThat(Axis.ofNumbers(least, most, false).ticks())
        .extracting(Axis.Tick::label)
        .containsExactly(labels.split(" "));
  }

  @Test
  void roundingCarriesIntoTheNextUnit() {
    assertThat(Stream.of(999_999L, 2_412_000L, -1234.56, 0.1 + 0.2).map(Labels::rounded))
        .containsExactly("1M", "2.41M", "-1,235", "0.3");
  }

  @Test
  void monthsNameTheirYearWhereItChanges() {
    assertThat(Axis.ofTimes(
                Positions.coordinate(LocalDate.of(2025, 11, 1)),
                Positions.coordinate(LocalDate.of(2026, 2, 1)),
                30 * 86_400)
            .ticks())
        .extracting(Axis.Tick::label)
        .containsExactly("Nov\n2025", "Dec", "Jan\n2026", "Feb");
  }

  @Test
  void twoDaysGetNoHoursBetweenThem() {
    assertThat(Axis.ofTimes(0, 86_400, 86_400).ticks())
        .extracting(Axis.Tick::label)
        .containsExactly("Jan 1\n1970", "Jan 2");
  }

  @Property(tries = 300, seed = "1")
  void anAxisHoldsItsValuesWithDistinctLabels(
      @ForAll long first, @ForAll long second, @ForAll @IntRange(min = -40, max = 40) int power) {
    double least = (double) Math.min(first, second) * Math.pow(10, power);
    double most = (double) Math.max(first, second) * Math.pow(10, power);

    Axis axis = Axis.ofNumbers(least, most, false);

    assertThat(List.of(axis.share(least), axis.share(most)))
        .allMatch(share -> share >= 0 && share <= 1);
    assertThat(axis.ticks())
        .extracting(Axis.Tick::label)
        .doesNotHaveDuplicates()
        .hasSizeBetween(2, 9);
  }

  @Property(tries = 12, seed = "1")
  void anyLabelsCanBeDrawn(
      @ForAll @Size(min = 1, max = 9) List<@StringLength(max = 200) String> labels,
      @ForAll ChartKind kind)
      throws IOException {
    Assume.that(kind != ChartKind.SCATTER);
    Chart chart = plan(kind.word())
        .chart(labels.getFirst(), rows(labels.size(), index -> labels.get(index) + index));

    assertThat(image(chart).getWidth()).isEqualTo(1440);
  }

  @Property(tries = 200, seed = "1")
  void anySpanOfTimeGetsAFewTicks(@ForAll @LongRange(max = 200_000_000_000L) long seconds) {
    assertThat(Axis.ofTimes(1e9, 1e9 + (double) seconds, 1).ticks()).hasSizeBetween(1, 13);
  }

  @Test
  void drawsTheSameOnAMachineWithoutFonts(@TempDir Path folder) throws Exception {
    Path picture = folder.resolve("chart.png");
    ProcessBuilder java = new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Elsewhere.class.getName(),
            picture.toString())
        .redirectErrorStream(true);
    java.environment()
        .put(
            "FONTCONFIG_FILE",
            Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>").toString());

    Process process = java.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).as(said).isZero();
    assertThat(picture).hasBinaryContent(Elsewhere.png());
  }

  static final class Elsewhere {
    private Elsewhere() {}

    public static void main(String[] arguments) throws IOException {
      Files.write(Path.of(arguments[0]), png());
    }

    static byte[] png() {
      return chart("bar", "[{'x':'Zürich','y':3},{'x':'Київ','y':4}]").png();
    }
  }

  private static BufferedImage image(Chart chart) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(chart.png()));
  }

  /** How many pixels of one column have the first series' colour. */
  private static int brassAt(BufferedImage image, int x) {
    return (int) IntStream.range(0, image.getHeight())
        .filter(y -> image.getRGB(x, y) == BRASS)
        .count();
  }
}
