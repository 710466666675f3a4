package dev.rondo.templates;

import com.hubspot.jinjava.Jinjava;
import com.hubspot.jinjava.JinjavaConfig;
import com.hubspot.jinjava.el.JinjavaProcessors;
import com.hubspot.jinjava.interpret.Context;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.interpret.TemplateError;
import com.hubspot.jinjava.tree.Node;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Json;
import dev.rondo.templates.syntax.Piece;
import java.util.Arrays;
import java.util.List;

/** Sets jinjava up, and has it build the tree of a template. */
final class Engine {
  static final JinjavaConfig CONFIG = JinjavaConfig.newBuilder()
      .withObjectMapper(Json.MAPPER)
      .withNestedInterpretationEnabled(false)
      .withProcessors(JinjavaProcessors.newBuilder()
          .withNodePreProcessor((node, render) -> ((Render) render).at(node.getLineNumber()))
          .build())
      .build();

  static final Jinjava JINJAVA = new Jinjava(CONFIG);

  static {
    for (Keyword keyword : Keyword.values()) {
      JINJAVA.getGlobalContext().registerTag(keyword);
    }
  }

  private Engine() {}

  static Context newContext() {
    return new Context(JINJAVA.getGlobalContext());
  }

  /** A tree with one node for each piece but the end tags, in the order of the pieces. */
  static Node tree(List<Piece> pieces) {
    StringBuilder outline = new StringBuilder();
    int[] starts = new int[pieces.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = outline.length() + 1;
      outline.append(
          switch (pieces.get(i)) {
            case Piece.Literal literal -> "text";
            case Piece.Print print -> "{{ value }}";
            case Piece.Tag tag -> Keyword.outline(tag);
          });
    }
    JinjavaInterpreter parser = new JinjavaInterpreter(JINJAVA, newContext(), CONFIG) {
      @Override
      public void addError(TemplateError error) {
        throw misplaced(
            (Piece.Tag) pieces.get(Arrays.binarySearch(starts, error.getStartPosition())), error);
      }
    };
    return parser.parse(outline.toString());
  }

  private static LineFailure misplaced(Piece.Tag tag, TemplateError error) {
    if (!tag.name().startsWith("end")) {
      return LineFailure.at(
          tag.line(), "{%% %s %%} is never closed. Add {%% end%s %%}.", tag.name(), tag.name());
    }
    String message = error.getMessage();
    return message.contains("expected: ")
        ? LineFailure.at(
            tag.line(),
            "expected {%% %s %%} but found {%% %s %%}.",
            message.substring(message.lastIndexOf(' ') + 1),
            tag.name())
        : LineFailure.at(tag.line(), "{%% %s %%} has nothing to close.", tag.name());
  }
}
