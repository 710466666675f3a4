package dev.rondo.budgets;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.remoteUnavailable;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.db.Database;
import dev.rondo.deliveries.Backoff;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Json;
import dev.rondo.integrations.Setback;
import dev.rondo.integrations.models.Attempt;
import dev.rondo.integrations.models.Message;
import dev.rondo.integrations.models.Model;
import dev.rondo.integrations.models.Models;
import dev.rondo.integrations.models.Prompt;
import dev.rondo.integrations.models.Reply;
import dev.rondo.integrations.models.ToolSpec;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * The only way to call a model. Each attempt reserves its worst case in all its budgets before it
 * leaves, and settles to its real cost after, so calls on any number of nodes cannot pass a cap.
 */
public final class Meter {
  private static final int RETRIES = 4;
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final Duration LONGEST_POLL = Duration.ofMillis(200);
  private static final Duration SWEEP_EVERY = Duration.ofMinutes(1);
  private static final Duration SURELY_LOST = Attempt.LONGEST.plusMinutes(5);

  /** What vendors add around a message, a call or a tool, and to explain tools at all. */
  private static final int FRAME_TOKENS = 32;

  private static final int TOOL_PREAMBLE_TOKENS = 800;

  private final Books books;
  private final Models models;
  private final Backoff backoff;
  private final Clock clock;
  private final Lines lines = new Lines();
  private volatile Instant nextSweep = Instant.MIN;

  public Meter(Database db, Models models, Backoff backoff, Clock clock) {
    this.books = new Books(db, clock);
    this.models = models;
    this.backoff = backoff;
    this.clock = clock;
  }

  /**
   * Calls a model, and again after a fault that may pass.
   *
   * @param promptTokensAtMost caps hold only if this is true; see {@link #tokensAtMost(Prompt)}
   * @param textSoFar gets, on the calling thread, all the text of the current attempt as it grows,
   *     and an empty text when a broken attempt's is withdrawn
   * @throws Failure with the code budget_exceeded, when a cap refuses the call or cut its answer
   *     off
   * @throws ContextOverflow when the prompt is too long for the model
   * @throws Cancelled once the stream is closed and what it used is charged
   */
  public Reply call(
      Model model,
      Prompt prompt,
      long promptTokensAtMost,
      Account account,
      Cancellation cancellation,
      Consumer<String> textSoFar) {
    requirePriced(model, account.caps());
    Claim claim = Claim.of(model, account, promptTokensAtMost, model.maxOutputTokens());
    return backoff.read(
        cancellation, RETRIES, () -> attempt(claim, prompt, cancellation, textSoFar));
  }

  /**
   * A small call of Rondo's own, on the workspace's default model and under its ceiling.
   *
   * @param maxOutputTokens thinking counts towards it, so allow a few thousand even for one line
   * @throws Failure when there is no model, or it gives no whole answer
   */
  public String ask(String purpose, String system, String prompt, int maxOutputTokens) {
    Model model = models.resolve(null, null);
    Prompt question = new Prompt(system, List.of(new Message.User(prompt)), List.of());
    Claim claim = Claim.of(
        model,
        new Account(purpose, null, null, List.of()),
        tokensAtMost(question),
        Math.clamp(maxOutputTokens, Model.FEWEST_OUTPUT_TOKENS, model.maxOutputTokens()));
    Cancellation never = new Cancellation();
    Reply reply = backoff.read(never, 1, () -> attempt(claim, question, never, text -> {}));
    return switch (reply.stop()) {
      case DONE -> reply.message().text();
      case LENGTH ->
        throw remoteUnavailable(
            "%s did not finish its answer within %,d tokens.",
            model.name(), claim.mostOutputTokens());
      case REFUSED -> throw remoteUnavailable("%s declined to answer.", model.name());
    };
  }

  /** Charges in full the calls that a conversation's last worker left open. Call it on resuming. */
  public void settleLost(UUID conversation) {
    books.settleLost(conversation);
  }

  /** @throws Failure when one of the caps has a limit and the model has no price to hold it to */
  public static void requirePriced(Model model, List<Cap> caps) {
    Optional<Cap> limited = caps.stream().filter(cap -> cap.limit() != null).findFirst();
    if (model.price().isEmpty() && limited.isPresent()) {
      throw badInput(
          "no price is known for the model \"%s\", so the %s cost limit cannot be kept. An admin can add its price to \"%s\" under Settings, Integrations (0 for a model that you run yourself).",
          model.name(), limited.get().label(), model.integration());
    }
  }

  /**
   * A bound for any tokenizer, since no token is shorter than a byte. Prose takes about a quarter.
   */
  public static long tokensAtMost(Prompt prompt) {
    long tokens = framed(prompt.system()) + tokensAtMost(prompt.messages());
    for (ToolSpec tool : prompt.tools()) {
      tokens += framed(tool.name() + tool.description() + Json.write(tool.schema()));
    }
    return prompt.tools().isEmpty() ? tokens : tokens + TOOL_PREAMBLE_TOKENS;
  }

  /** The most that these messages add to a prompt. Replayed thinking is billed, so it counts. */
  public static long tokensAtMost(List<Message> messages) {
    long tokens = 0;
    for (Message message : messages) {
      tokens += switch (message) {
        case Message.User user -> framed(user.text());
        case Message.Assistant assistant ->
          Math.max(
              framed(Objects.toString(assistant.raw(), "")),
              framed(assistant.text())
                  + assistant.calls().stream()
                      .mapToLong(call -> framed(call.id() + call.name() + call.arguments()))
                      .sum());
        case Message.Results results ->
          results.results().stream()
              .mapToLong(
                  result -> framed(result.call().id() + result.call().name() + result.content()))
              .sum();
      };
    }
    return tokens;
  }

  Books.Spend spentInThirtyDays(String integration) {
    sweep();
    return books.lastThirtyDays(Claim.scopeOf(integration));
  }

  private Reply attempt(
      Claim claim, Prompt prompt, Cancellation cancellation, Consumer<String> textSoFar) {
    Reservation reservation = reserve(claim, cancellation);
    Model model = claim.model();
    Attempt attempt = new Attempt(claim.promptTokensAtMost(), reservation.allowance(), textSoFar);
    Reply reply;
    try {
      reply = model.send(prompt, attempt, cancellation);
      if (reply.stop() == Reply.Stop.LENGTH && reservation.tightest().isPresent()) {
        throw reservation.tightest().get().cutOff(claim, reservation.allowance());
      }
    } catch (RuntimeException fault) {
      books.settle(reservation.call(), model.assumedPrice(), attempt, describe(fault));
      if (fault instanceof Setback && attempt.hasShownText()) {
        textSoFar.accept("");
      }
      throw fault;
    }
    books.settle(reservation.call(), model.assumedPrice(), attempt, null);
    return reply;
  }

  /** Waits while only other open calls are in the way, and in the end takes what room there is. */
  private Reservation reserve(Claim claim, Cancellation cancellation) {
    sweep();
    Instant deadline = clock.instant().plus(PATIENCE);
    // A newcomer joins a line that is already there, or busy callers would starve those in it.
    Optional<String> line =
        claim.caps().stream().map(Cap::scope).filter(lines::exists).findFirst();
    Reservation answer = line.isPresent()
        ? reserveInLine(claim, line.get(), deadline, cancellation)
        : books.reserve(claim, true);
    while (answer.verdict() == Reservation.Verdict.HELD && clock.instant().isBefore(deadline)) {
      answer = reserveInLine(
          claim, answer.tightest().orElseThrow().cap().scope(), deadline, cancellation);
    }
    if (answer.verdict() == Reservation.Verdict.HELD) {
      answer = books.reserve(claim, false);
    }
    return switch (answer.verdict()) {
      case GRANTED -> answer;
      case SPENT -> throw answer.tightest().orElseThrow().spentUp(claim);
      case HELD -> throw answer.tightest().orElseThrow().heldUp(claim, PATIENCE);
    };
  }

  /** Gives the first answer that is not "held in this scope", or the last before the deadline. */
  private Reservation reserveInLine(
      Claim claim, String scope, Instant deadline, Cancellation cancellation) {
    try (Lines.Front unusedFront = lines.awaitFront(scope, cancellation)) {
      for (long millis = 10; ; millis = Math.min(2 * millis, LONGEST_POLL.toMillis())) {
        Reservation answer = books.reserve(claim, true);
        if (answer.verdict() != Reservation.Verdict.HELD
            || !answer.tightest().orElseThrow().cap().scope().equals(scope)
            || !clock.instant().isBefore(deadline)) {
          return answer;
        }
        cancellation.sleep(Duration.ofMillis(millis));
        sweep();
      }
    }
  }

  /** Settles calls that no worker can still be making. Nodes may do so at the same time. */
  private void sweep() {
    Instant now = clock.instant();
    if (now.isAfter(nextSweep)) {
      nextSweep = now.plus(SWEEP_EVERY);
      books.settleLostBefore(now.minus(SURELY_LOST));
    }
  }

  private static String describe(RuntimeException fault) {
    return switch (fault) {
      case Failure failure -> failure.getMessage();
      case Cancelled cancelled -> "The call was stopped.";
      default -> "Rondo failed during the call. Its log says why.";
    };
  }

  private static long framed(String text) {
    return FRAME_TOKENS + (long) text.getBytes(UTF_8).length;
  }
}
