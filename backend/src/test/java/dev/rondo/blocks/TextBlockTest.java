package dev.rondo.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.formats.ValueCodec;
import dev.rondo.markup.Markdown;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.Output;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Template;
import dev.rondo.values.Rendered;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TextBlockTest {
  @Test
  void itsMarkdownIsReusedAfterARestartAndItsDataStaysData() {
    Block block = MessageBlocks.compile(new TextBlock.Type(), "text: '**{{ name }}**'");
    Scope scope = MessageBlocks.scope(Map.of("name", "<i>_x_</i>"));
    Output output = block.run(new BlockContext(scope, Map.of(), null, Map.of()));
    String html = "<strong>&lt;i&gt;_x_&lt;/i&gt;</strong>";
    assertThat(output.fields()).containsEntry("html", "<p>" + html + "</p>");

    Output restored = new Output(ValueCodec.decodeMap(ValueCodec.encode(output.fields())));
    Rendered reused = Template.parse("{{ note }} {{ note.text }}")
        .render(MessageBlocks.scope(Map.of("note", block.value(restored, scope))));
    assertThat(new Markdown(reused).html()).isEqualTo("<p>" + html + " " + html + "</p>");
  }
}
