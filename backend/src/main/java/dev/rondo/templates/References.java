package dev.rondo.templates;

import static java.util.Objects.requireNonNull;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.LineFailure;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.syntax.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the uses of outside names, following snippets and inheritance as a render would. */
final class References implements Walker {
  private static final int MAX_VISITS = 500_000;
  private static final int MAX_DEPTH = 3 * Budget.MAX_NESTING;
  private static final Set<String> GUARDS = Set.of("defined", "undefined", "default", "d");

  /** What all the pages of one search share. */
  private static final class Search {
    final Snippets snippets;
    final List<Reference> found = new ArrayList<>();
    final Set<Reference> foundInSnippets = new HashSet<>();
    final Set<String> openSnippets = new HashSet<>();
    final Set<Body> openBlocks = new HashSet<>();
    int visits;
    int depth;

    Search(Snippets snippets) {
      this.snippets = snippets;
    }
  }

  /** The names that are sure to be assigned in a scope so far, and those that it owns. */
  private record Bindings(@Nullable Bindings outer, Set<String> assigned, Set<String> owned) {
    Bindings inner(Set<String> owned) {
      return new Bindings(this, new HashSet<>(), owned);
    }

    boolean assigns(String name) {
      return assigned.contains(name) || (outer != null && outer.assigns(name));
    }

    boolean hides(String name) {
      return assigned.contains(name)
          || owned.contains(name)
          || (outer != null && outer.hides(name));
    }
  }

  /**
   * @param site the line of the searched template that stands for it; 0 for that template itself
   */
  private record Definition(BlockStatement block, int site) {}

  private final Search search;
  private final Predicate<String> inherited;
  private final Map<String, List<Definition>> blocks;
  private final List<SnippetName> layouts = new ArrayList<>();
  private final int site;
  private Bindings bindings = new Bindings(null, new HashSet<>(), Set.of());
  private Bindings topLevel = bindings;
  private boolean extended;

  /** @param inherited whether a name comes from somewhere other than the scope's variables */
  private References(
      Search search, Predicate<String> inherited, Map<String, List<Definition>> blocks, int site) {
    this.search = search;
    this.inherited = inherited;
    this.blocks = blocks;
    this.site = site;
  }

  static List<Reference> of(ParsedTemplate template, Snippets snippets) {
    Search search = new Search(snippets);
    new References(search, "self"::equals, new HashMap<>(), 0).page(template);
    return List.copyOf(search.found);
  }

  private void page(ParsedTemplate template) {
    template
        .blocks()
        .forEach((name, block) -> blocks.merge(
            name,
            List.of(new Definition(block, site)),
            (earlier, own) -> Stream.concat(earlier.stream(), own.stream()).toList()));
    bindings = bindings.inner(template.body().shadowed());
    topLevel = bindings;
    visit(template.body());
    for (SnippetName layout : layouts) {
      follow(layout, false, inherited.or(topLevel::assigns), blocks);
    }
  }

  @Override
  public void read(Expression expression) {
    count();
    switch (expression) {
      case Expression.Name name -> report(name, null, false, false);
      case Expression.Attribute(Expression.Name name, String attribute, int line) ->
        report(name, attribute, false, false);
      case Expression.Item(Expression.Name name, Expression.Constant(String key), int line) ->
        report(name, key, false, false);
      case Expression.Apply apply
      when apply.target() instanceof Expression.Name name
          && GUARDS.contains(apply.function().name()) -> {
        report(name, null, false, true);
        apply.arguments().forEach(argument -> read(argument.value()));
      }
      default -> expression.parts().forEach(this::read);
    }
  }

  @Override
  public void print(Expression expression) {
    if (expression instanceof Expression.Name name) {
      report(name, null, true, false);
    } else {
      read(expression);
    }
  }

  @Override
  public void assign(String name) {
    bindings.assigned().add(name);
  }

  @Override
  public void branches(List<Body> bodies) {
    Bindings around = bindings;
    Bindings top = topLevel;
    boolean extendedBefore = extended;
    boolean allExtend = true;
    Set<String> inAll = null;
    for (Body body : bodies) {
      bindings = around.inner(Set.of());
      topLevel = isTopLevel(around, top) ? bindings : top;
      extended = extendedBefore;
      visit(body);
      allExtend &= extended;
      if (inAll == null) {
        inAll = bindings.assigned();
      } else {
        inAll.retainAll(bindings.assigned());
      }
    }
    around.assigned().addAll(requireNonNull(inAll));
    bindings = around;
    topLevel = top;
    extended = allExtend;
  }

  @Override
  public void scope(List<String> parameters, List<Expression> expressions, Body body) {
    Bindings around = bindings;
    bindings = around.inner(body.shadowed());
    bindings.assigned().addAll(parameters);
    expressions.forEach(this::read);
    visit(body);
    bindings = around;
  }

  @Override
  public void block(BlockStatement block) {
    if (!extended || !isTopLevel(bindings, topLevel)) {
      definitions(block.name(), block.scoped() ? bindings : topLevel);
    }
  }

  @Override
  public void snippet(SnippetName name, boolean withContext, boolean optional) {
    read(name.expression());
    follow(
        name,
        optional,
        withContext ? inherited.or(bindings::assigns) : unreachable -> true,
        Map.of());
  }

  @Override
  public void extend(SnippetName name) {
    read(name.expression());
    layouts.add(name);
    extended = true;
  }

  /** The block that overrides all others, and those that it reaches through {@code super}. */
  private void definitions(String name, Bindings visible) {
    for (Definition definition : blocks.getOrDefault(name, List.of())) {
      Body body = definition.block().body();
      if (search.openBlocks.add(body)) {
        new References(search, inherited.or(visible::assigns), blocks, definition.site())
            .scope(List.of("super"), List.of(), body);
        search.openBlocks.remove(body);
      }
      if (!FirstUses.of(body).contains("super")) {
        return;
      }
    }
  }

  private void follow(
      SnippetName name,
      boolean optional,
      Predicate<String> visible,
      Map<String, List<Definition>> overrides) {
    int line = site == 0 ? name.line() : site;
    for (List<String> choice : name.choices()) {
      String found = choice.stream()
          .filter(search.snippets.byName()::containsKey)
          .findFirst()
          .orElse(null);
      if (found == null && !optional) {
        throw LineFailure.at(line, "%s", SnippetName.notFound(choice, search.snippets));
      }
      if (found != null && search.openSnippets.add(found)) {
        new References(search, visible, new HashMap<>(overrides), line)
            .page((ParsedTemplate) requireNonNull(search.snippets.byName().get(found)));
        search.openSnippets.remove(found);
      }
    }
  }

  private void visit(Body body) {
    search.depth++;
    search.visits += body.statements().size();
    count();
    body.walk(this);
    search.depth--;
  }

  private void report(
      Expression.Name use, @Nullable String attribute, boolean printed, boolean guarded) {
    String name = use.name();
    if (name.equals("self") && attribute != null) {
      definitions(attribute, topLevel);
    }
    if (!bindings.hides(name) && !inherited.test(name)) {
      Reference reference =
          new Reference(name, attribute, site == 0 ? use.line() : site, printed, guarded);
      if (site == 0 || search.foundInSnippets.add(reference)) {
        search.found.add(reference);
      }
    }
  }

  private void count() {
    if (++search.visits > MAX_VISITS || search.depth > MAX_DEPTH) {
      throw new LineFailure(
          ErrorCode.TOO_LARGE,
          Math.max(site, 1),
          "the snippets name each other too often or too deeply.");
    }
  }

  @SuppressWarnings("ReferenceEquality") // Two scopes with the same names are still two scopes.
  private static boolean isTopLevel(Bindings scope, Bindings topLevel) {
    return scope == topLevel;
  }
}
