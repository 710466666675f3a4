package dev.rondo.templates;

/** Prints a snippet. */
record IncludeStatement(SnippetName snippet, boolean optional, boolean withContext)
    implements Statement {
  static IncludeStatement parse(TagReader tag) {
    return new IncludeStatement(
        SnippetName.parse(tag), tag.tokens().accept("ignore", "missing"), tag.context(true));
  }

  @Override
  public void run(Frame frame) {
    SnippetName.Found found = snippet.find(frame, optional);
    if (found != null) {
      Page.of(frame, withContext).render(frame.render(), found);
    }
  }

  @Override
  public void walk(Walker walker) {
    walker.snippet(snippet, withContext, optional);
  }
}
