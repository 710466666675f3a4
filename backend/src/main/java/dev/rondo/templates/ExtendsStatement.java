package dev.rondo.templates;

/** Names the layout that renders once this template has run. */
record ExtendsStatement(SnippetName layout) implements Statement {
  static ExtendsStatement parse(TagReader tag) {
    if (!tag.place().topLevel()) {
      throw tag.failure("{%% extends %%} can stand only at the top level or inside {%% if %%}.");
    }
    return new ExtendsStatement(SnippetName.parse(tag));
  }

  @Override
  public void run(Frame frame) {
    frame.page().extend(layout.require(frame), frame.snippet() == null ? layout.line() : 0);
    frame.render().output().mute(true);
  }

  @Override
  public void walk(Walker walker) {
    walker.extend(layout);
  }
}
