package dev.rondo.templates;

/** {@code break} and {@code continue}. */
enum Jump implements Statement {
  BREAK,
  CONTINUE;

  static Jump parse(TagReader tag, Keyword keyword) {
    if (!tag.place().inLoop()) {
      throw tag.failure("{%% %s %%} is not inside a loop.", keyword.getName());
    }
    return keyword == Keyword.BREAK ? BREAK : CONTINUE;
  }

  @Override
  public void run(Frame frame) {
    frame.render().jump(this);
  }

  @Override
  public void walk(Walker walker) {}
}
