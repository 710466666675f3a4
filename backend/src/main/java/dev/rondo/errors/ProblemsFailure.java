package dev.rondo.errors;

import java.util.List;
import java.util.stream.Collectors;

/** A document was refused. The message holds the first few problems, one on each line. */
public final class ProblemsFailure extends Failure {
  private static final int IN_MESSAGE = 5;

  private final List<Problem> problems;

  public ProblemsFailure(List<Problem> problems) {
    super(ErrorCode.BAD_INPUT, summary(problems));
    this.problems = List.copyOf(problems);
  }

  public List<Problem> problems() {
    return problems;
  }

  private static String summary(List<Problem> problems) {
    String first =
        problems.stream().limit(IN_MESSAGE).map(Problem::message).collect(Collectors.joining("\n"));
    return problems.size() > IN_MESSAGE
        ? first + "\nand " + (problems.size() - IN_MESSAGE) + " more."
        : first;
  }
}
