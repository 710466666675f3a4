package dev.rondo.templates;

import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.tag.FlexibleTag;
import com.hubspot.jinjava.lib.tag.Tag;
import com.hubspot.jinjava.tree.TagNode;
import com.hubspot.jinjava.tree.output.OutputNode;
import com.hubspot.jinjava.tree.parse.TagToken;
import dev.rondo.errors.LineFailure;
import dev.rondo.errors.Spelling;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.syntax.Hints;
import dev.rondo.templates.syntax.Piece;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tags of the language, as jinjava's registry holds them. */
enum Keyword implements Tag, FlexibleTag {
  IF(true),
  ELIF(false),
  ELSE(false),
  FOR(true),
  BREAK(false),
  CONTINUE(false),
  SET(true),
  WITH(true),
  FILTER(true),
  AUTOESCAPE(true),
  DO(false),
  PRINT(false),
  MACRO(true),
  CALL(true),
  BLOCK(true),
  EXTENDS(false),
  INCLUDE(false),
  IMPORT(false),
  FROM(false);

  private static final String ONE_LINE = "inline";
  private static final Set<String> NAMES = Arrays.stream(values())
      .flatMap(keyword -> Stream.of(keyword.getName(), keyword.getEndTagName()))
      .filter(Objects::nonNull)
      .collect(Collectors.toUnmodifiableSet());

  private final boolean hasBody;

  Keyword(boolean hasBody) {
    this.hasBody = hasBody;
  }

  /** The tag as the tree parser needs it: its name, and whether an end tag follows. */
  static String outline(Piece.Tag tag) {
    String name = tag.name();
    if (!NAMES.contains(name)) {
      String hint = Hints.forTag(name);
      hint = hint.isEmpty() ? Spelling.didYouMean(name, NAMES) : hint;
      throw LineFailure.at(
          tag.line(),
          "no tag is named %s.%s",
          Printer.brief(name),
          hint.isEmpty() ? " To print a value, write {{ … }}." : hint);
    }
    boolean assigns = name.equals(SET.getName()) && tag.tokens().hasAhead("=");
    return "{% " + name + " " + (assigns ? ONE_LINE : "") + " %}";
  }

  Statement parse(TagReader tag) {
    return switch (this) {
      case IF -> IfStatement.parse(tag);
      case ELIF, ELSE -> throw tag.failure("{%% %s %%} does not belong here.", getName());
      case FOR -> ForStatement.parse(tag);
      case BREAK, CONTINUE -> Jump.parse(tag, this);
      case SET -> SetStatement.parse(tag);
      case WITH -> WithStatement.parse(tag);
      case FILTER -> FilterStatement.parse(tag);
      case AUTOESCAPE -> new AutoescapeStatement(tag.expressions().single(), tag.scope());
      case DO -> new DoStatement(tag.expressions().tuple());
      case PRINT -> new PrintStatement(tag.expressions().single(), tag.line());
      case MACRO -> MacroStatement.parse(tag);
      case CALL -> CallStatement.parse(tag);
      case BLOCK -> BlockStatement.parse(tag);
      case EXTENDS -> ExtendsStatement.parse(tag);
      case INCLUDE -> IncludeStatement.parse(tag);
      case IMPORT -> ImportStatement.parseImport(tag);
      case FROM -> ImportStatement.parseFrom(tag);
    };
  }

  @Override
  public String getName() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public @Nullable String getEndTagName() {
    return hasBody ? "end" + getName() : null;
  }

  @Override
  public boolean hasEndTag(TagToken token) {
    return hasBody && !token.getHelpers().contains(ONE_LINE);
  }

  @Override
  public String interpret(TagNode node, JinjavaInterpreter interpreter) {
    return interpretOutput(node, interpreter).getValue();
  }

  @Override
  public OutputNode interpretOutput(TagNode node, JinjavaInterpreter interpreter) {
    return Nodes.run(((Nodes.OfTag) node).statement(), interpreter);
  }
}
