package dev.rondo.templates;

/** A parsed tag or print. */
interface Statement {
  void run(Frame frame);

  /** Tells what it reads, assigns and contains, in the order in which it would run. */
  void walk(Walker walker);
}
