package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;

/** A part of a layout that a template which extends it can replace. */
record BlockStatement(String name, boolean scoped, boolean required, Body body)
    implements Statement {
  static BlockStatement parse(TagReader tag) {
    String name = tag.tokens().name();
    boolean scoped = tag.tokens().accept("scoped");
    boolean required = tag.tokens().accept("required");
    Body body = tag.callable();
    if (required
        && !(body.statements().isEmpty()
            && body.nodes().stream()
                .allMatch(node -> node.getMaster().getImage().isBlank()))) {
      throw tag.failure("a required block can hold only space and comments.");
    }
    tag.end().accept(name);
    return new BlockStatement(name, scoped, required, body);
  }

  @Override
  public void run(Frame frame) {
    Page page = frame.page();
    if (frame.isTopLevel() && page.isExtended()) {
      return;
    }
    if (required && page.definitions(name).size() <= 1) {
      throw badInput(
          "the block \"%s\" is required. Add {%% block %s %%} to the template that extends this one.",
          name, name);
    }
    new BlockReference(frame.render(), scoped ? page.scopedTo(frame) : page, name, 0).print();
  }

  @Override
  public void walk(Walker walker) {
    walker.block(this);
  }
}
