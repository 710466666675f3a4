package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.tooLarge;
import static java.util.Objects.requireNonNull;

import dev.rondo.errors.Failure;
import dev.rondo.work.Turn;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The limits of one render. It belongs to the rendering thread, so that any operation can charge it
 * <em>before</em> allocating.
 *
 * <p>Memory is an estimate that errs upward. What a print, a loop or a turn of a loop built is
 * given back when it ends, unless it stored something that outlives it.
 */
public final class Budget {
  public static final Duration MAX_TIME = Duration.ofSeconds(10);
  public static final int MAX_TEXT = 16_000_000;
  public static final int MAX_STEPS = 2_000_000;
  public static final int MAX_DIGITS = 4300;
  public static final int MAX_NESTING = 100;
  public static final long MAX_MEMORY = 128L << 20;

  /** The bytes of a small object: a short text, a tuple or an entry of a dict. */
  public static final int OBJECT = 72;

  /** The bytes past which a render needs a {@link Turn}. */
  private static final long LARGE = 2L << 20;

  private static final long SLICE_NANOS = Duration.ofMillis(20).toNanos();
  private static final long BREATH_NANOS = 100_000;
  private static final int ITEM = 24;
  private static final int WORK_BETWEEN_CLOCK_READINGS = 4096;
  private static final ThreadLocal<Budget> CURRENT = new ThreadLocal<>();

  private final LongSupplier nanoTime;
  private long deadline;
  private long sliceStart;
  private boolean large;
  private long work;
  private int steps;
  private long built;
  private long stored;
  private long written;

  public Budget(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.sliceStart = nanoTime.getAsLong();
    this.deadline = sliceStart + MAX_TIME.toNanos();
  }

  /** Runs a render, which may be nested in another, against this budget. */
  public <T extends @Nullable Object> T spendOn(Supplier<T> render) {
    Budget outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return Turn.spanning(render);
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Waits for data from outside with the clock stopped. */
  public <T extends @Nullable Object> T waitFor(Supplier<T> outside) {
    long start = nanoTime.getAsLong();
    T value = outside.get();
    deadline += nanoTime.getAsLong() - start;
    return value;
  }

  /** Counts one turn of a loop or one call of a macro. */
  public void step() {
    if (++steps > MAX_STEPS) {
      throw tooLarge(
          "the template takes more than %s loop steps and macro calls. Do this work in SQL.",
          grouped(MAX_STEPS));
    }
    spend(64);
  }

  public long mark() {
    return built;
  }

  /** Gives back what was built since the mark and not stored. */
  public void release(long mark) {
    built = Math.max(mark, stored);
  }

  /** Counts output, which no loop step gives back. */
  public void write(long bytes) {
    written += bytes;
    checkMemory();
  }

  /** Counts output that was captured as a value like anything else that was built. */
  public void capture(long bytes) {
    written -= bytes;
    built += bytes;
  }

  /** Notes that a value was put where it outlives the current loop step. */
  public static void store() {
    Budget budget = current();
    budget.stored = budget.built;
  }

  /** The same for one value, which costs less where its size is plain to see. */
  public static void store(Object value) {
    Budget budget = current();
    switch (value) {
      case String text -> keep(Math.min(textBytes(text.length()), budget.built - budget.stored));
      case BigDecimal decimal -> keep(OBJECT + decimal.precision() / 2);
      case Dict row when row.original() != null -> {}
      case Long whole -> {}
      case Double real -> {}
      case Boolean flag -> {}
      default -> store();
    }
  }

  /** Charges for memory that no loop step gives back. A negative amount is no longer reachable. */
  public static void keep(long bytes) {
    current().write(bytes);
  }

  /** Counts work in about the units of one character or item, and now and then reads the clock. */
  public static void work(long units) {
    current().spend(units);
  }

  /** Charges for a text that is about to be built. */
  public static void text(long length) {
    checkLength(length);
    memory(textBytes(length));
  }

  public static long textBytes(long length) {
    return OBJECT / 2 + 2 * length;
  }

  /** Charges for the places in a list. */
  public static void items(long count) {
    memory(itemBytes(count));
  }

  public static long itemBytes(long count) {
    return Math.min(count, Integer.MAX_VALUE) * ITEM;
  }

  public static void memory(long bytes) {
    Budget budget = current();
    budget.built += bytes;
    budget.checkMemory();
    budget.spend(bytes / 8);
  }

  /** Charges for a text that was built, and returns it. */
  public static String charged(CharSequence text) {
    text(text.length());
    return text.toString();
  }

  public static void checkLength(long length) {
    if (length > MAX_TEXT) {
      throw tooLarge(
          "the text is longer than %s characters. Attach large results as files.",
          grouped(MAX_TEXT));
    }
    if (textBytes(length) > LARGE) {
      current().growLarge();
    }
  }

  /** Guards each walk through a value, which may be very deep, very wide or contain itself. */
  public static void descend(int depth) {
    if (depth > 2 * MAX_NESTING) {
      throw tooLarge(
          "a list or dict is nested more than %d levels deep, or contains itself.",
          2 * MAX_NESTING);
    }
    work(8);
  }

  public static Failure tooManyDigits() {
    return tooLarge("a number would have more than %s digits.", grouped(MAX_DIGITS));
  }

  public static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  private static Budget current() {
    return requireNonNull(CURRENT.get(), "no render is running");
  }

  private void spend(long units) {
    work += units;
    if (work >= WORK_BETWEEN_CLOCK_READINGS) {
      work = 0;
      long now = nanoTime.getAsLong();
      if (now - deadline > 0) {
        throw tooLarge(
            "the template takes more than %d seconds. Do this work in SQL.", MAX_TIME.toSeconds());
      }
      if (now - sliceStart > SLICE_NANOS) {
        // Nothing interrupts a virtual thread, so a few long renders would stall the whole server.
        // Yielding is not enough: renders would hand over to each other, and never to a request.
        pause(() -> LockSupport.parkNanos(BREATH_NANOS));
        sliceStart = nanoTime.getAsLong();
      }
    }
  }

  private void growLarge() {
    if (!large) {
      large = true;
      pause(Turn::take);
    }
  }

  private void pause(Runnable waiting) {
    long start = nanoTime.getAsLong();
    waiting.run();
    deadline += nanoTime.getAsLong() - start;
  }

  private void checkMemory() {
    if (built + written > MAX_MEMORY) {
      throw tooLarge(
          "the template builds more than %d MB of text and lists. Do this work in SQL, or attach"
              + " the result as a file.",
          MAX_MEMORY >> 20);
    }
    if (built + written > LARGE) {
      growLarge();
    }
  }
}
