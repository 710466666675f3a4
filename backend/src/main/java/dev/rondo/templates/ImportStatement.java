package dev.rondo.templates;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.syntax.Target;
import dev.rondo.templates.syntax.Tokens;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * {@code import 'snippet' as name} and {@code from 'snippet' import a, b as c}.
 *
 * @param members by the name that each gets here; the empty member is the whole snippet
 */
record ImportStatement(SnippetName snippet, Map<String, String> members, boolean withContext)
    implements Statement {
  static ImportStatement parseImport(TagReader tag) {
    SnippetName snippet = SnippetName.parse(tag);
    tag.tokens().expect("as");
    return new ImportStatement(
        snippet, Map.of(Target.variable(tag.tokens()), ""), tag.context(false));
  }

  static ImportStatement parseFrom(TagReader tag) {
    SnippetName snippet = SnippetName.parse(tag);
    Tokens tokens = tag.tokens();
    Map<String, String> members = new LinkedHashMap<>();
    tokens.expect("import");
    do {
      String member = Target.variable(tokens);
      if (member.startsWith("_")) {
        throw tag.failure("\"%s\" starts with an underscore, so it cannot be imported.", member);
      }
      members.put(tokens.accept("as") ? Target.variable(tokens) : member, member);
    } while (tokens.accept(",") && !tokens.peek(1).is("context"));
    return new ImportStatement(snippet, members, tag.context(false));
  }

  @Override
  public void run(Frame frame) {
    SnippetName.Found found = snippet.require(frame);
    Map<String, SnippetModule> shared = frame.render().modules();
    SnippetModule module = withContext ? null : shared.get(found.name());
    if (module == null) {
      module = SnippetModule.load(found, Page.of(frame, withContext), frame.render());
      if (!withContext) {
        shared.put(found.name(), module);
        Budget.store();
      }
    }
    for (Map.Entry<String, String> member : members.entrySet()) {
      frame.set(
          member.getKey(), member.getValue().isEmpty() ? module : module.member(member.getValue()));
    }
  }

  @Override
  public void walk(Walker walker) {
    walker.snippet(snippet, withContext, false);
    members.keySet().forEach(walker::assign);
  }
}
