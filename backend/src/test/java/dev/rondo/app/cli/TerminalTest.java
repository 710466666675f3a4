package dev.rondo.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.app.cli.TextTable.Heading;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;

class TerminalTest {
  @Property(seed = "7", tries = 300)
  void noControlCharacterReachesTheScreen(@ForAll @CharRange(from = 0, to = 0xFF) String text) {
    assertThat(Terminal.oneLine(text).chars()).noneMatch(Character::isISOControl);
    assertThat(Terminal.harmless(text).replaceAll("[\n\t]", "").chars())
        .noneMatch(Character::isISOControl);
  }

  @Example
  void controlsAreSpelledOutAndOtherTextIsKept() {
    assertThat(Terminal.harmless("\u001b[2J$1\\ é售\r\nb\r\u202E"))
        .isEqualTo("\\u001b[2J$1\\ é售\nb\\u000d\\u202e");
  }

  @Example
  void columnsLineUpAroundWideCharactersAndLineBreaks() {
    List<Heading> headings = List.of(new Heading("name", false), new Heading("total", true));
    List<List<String>> rows = List.of(List.of("售价表", "1.50"), List.of("a\nb", "-1200.00"));
    assertThat(TextTable.of(headings, rows)).isEqualTo("""
            name       total
            ------  --------
            售价表      1.50
            a\\nb    -1200.00""");
  }
}
