package dev.rondo.templates;

import static dev.rondo.errors.Failure.tooLarge;

import com.hubspot.jinjava.interpret.InterpretException;
import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Text;
import dev.rondo.values.Rendered;
import java.time.DateTimeException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of one render. A template cannot catch a failure, so nothing here is restored after
 * one, and the position that is left is where it happened.
 */
final class Render extends JinjavaInterpreter {
  static final int MAX_CALLS = 100;

  /** Open tags, calls and expressions together. A level can take a kilobyte of a 1 MB stack. */
  static final int MAX_LEVELS = 500;

  private final Scope scope;
  private final Budget budget = new Budget(System::nanoTime);
  private final Inputs inputs;
  private final Map<String, SnippetModule> modules = new HashMap<>();
  private Frame frame;
  private Output output = new Output(budget);
  private @Nullable Jump jump;
  private int line = 1;
  private int outerLine = 1;
  private int calls;
  private int levels;

  Render(Scope scope) {
    super(Engine.JINJAVA, Engine.newContext(), Engine.CONFIG);
    this.scope = scope;
    this.inputs = new Inputs(scope, budget);
    this.frame = new Frame(this, new Page(Map.of(), true), null, Set.of());
  }

  Rendered template(ParsedTemplate template) {
    return located(() -> {
      frame = frame.page().open(this, template, null);
      render(template.root(), false);
      frame.page().renderLayouts(this);
      return new Rendered(Collections.unmodifiableList(output.fragments()));
    });
  }

  <T extends @Nullable Object> T expression(PrintStatement print, Function<Object, T> use) {
    at(print.line());
    return located(() -> use.apply(Evaluator.evaluate(print.expression(), frame)));
  }

  Scope scope() {
    return scope;
  }

  Budget budget() {
    return budget;
  }

  Inputs inputs() {
    return inputs;
  }

  /** The snippets that were imported without context. Each runs once in a render. */
  Map<String, SnippetModule> modules() {
    return modules;
  }

  Frame frame() {
    return frame;
  }

  Output output() {
    return output;
  }

  /** The {@code break} or {@code continue} that is on its way to its loop. */
  @Nullable
  Jump jump() {
    return jump;
  }

  void jump(@Nullable Jump next) {
    jump = next;
  }

  /** Notes the line that is running, in the template or snippet that is running. */
  void at(int running) {
    line = running;
    if (frame.snippet() == null) {
      outerLine = running;
    }
  }

  /** The line of the rendered template itself, also while a snippet runs. */
  int outerLine() {
    return outerLine;
  }

  /** Gives the frame to {@link #leave} to. */
  Frame enter(Frame inner) {
    descend();
    Frame outer = frame;
    frame = inner;
    return outer;
  }

  void leave(Frame outer) {
    frame = outer;
    ascend();
  }

  void descend() {
    if (++levels > MAX_LEVELS) {
      throw tooLarge(
          "calls, tags and expressions are nested more than %s levels deep.",
          Budget.grouped(MAX_LEVELS));
    }
  }

  void ascend() {
    levels--;
  }

  /** Runs a macro, block or snippet. It prints even where its caller does not. */
  void call(Runnable callee) {
    if (++calls > MAX_CALLS) {
      throw tooLarge(
          "macros, snippets or recursive loops call each other more than %d levels deep.",
          MAX_CALLS);
    }
    budget.step();
    int callLine = line;
    boolean muted = output.mute(false);
    callee.run();
    output.mute(muted);
    at(callLine);
    calls--;
  }

  /** Collects what is printed as a value. */
  Text capture(boolean markup, Runnable printing) {
    Output outer = output;
    output = new Output(budget);
    printing.run();
    Text text = output.toText(markup);
    output = outer;
    return text;
  }

  private <T extends @Nullable Object> T located(Supplier<T> work) {
    try {
      return budget.spendOn(work);
    } catch (StackOverflowError smallStack) {
      // The limits keep a stack of the usual size safe. This is for a JVM that was given less.
      throw failure(ErrorCode.TOO_LARGE, "the template is nested too deeply for this server.");
    } catch (RuntimeException thrown) {
      RuntimeException cause = thrown instanceof InterpretException
              && thrown.getCause() instanceof RuntimeException wrapped
          ? wrapped
          : thrown;
      throw switch (cause) {
        // Whoever runs the template hands such work back, and must recognise it.
        case DatabaseUnavailable unavailable -> unavailable;
        case Failure failure -> failure(failure.code(), failure.getMessage());
        case DateTimeException invalid ->
          failure(
              ErrorCode.BAD_INPUT, "there is no such date or time: " + invalid.getMessage() + ".");
        default -> cause;
      };
    }
  }

  private LineFailure failure(ErrorCode code, String reason) {
    String snippet = frame.snippet();
    return new LineFailure(
        code,
        outerLine,
        snippet == null
            ? reason
            : "in the snippet \"" + snippet + "\", line " + line + ": " + reason);
  }
}
