package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.errors.Spelling;
import dev.rondo.formats.Numbers;
import dev.rondo.templates.library.Functions;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Intake;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.syntax.Hints;
import dev.rondo.values.Passage;
import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The variables of a {@link Scope} as one render sees them. No other kind of object gets in. */
final class Inputs {
  private final Scope scope;
  private final Budget budget;
  private final Map<String, Object> known = new HashMap<>();
  private final Source plain = new Source(false);
  private final Source json = new Source(true);

  Inputs(Scope scope, Budget budget) {
    this.scope = scope;
    this.budget = budget;
  }

  /** A variable, else a built-in name, else undefined. */
  Object variable(String name) {
    Object value = known.get(name);
    if (value == null) {
      Object outside = budget.<@Nullable Object>waitFor(() -> scope.variables().get(name));
      if (outside instanceof BlockValue block) {
        value = new BlockView(name, block);
      } else {
        value = outside != null || scope.variables().containsKey(name)
            ? plain.admit(outside)
            : builtIn(name, () -> scope.variables().keySet());
      }
      known.put(name, value);
    }
    return value;
  }

  /** A built-in name, else undefined. */
  static Object builtIn(String name, Supplier<Set<String>> alternatives) {
    Invocable function = Functions.find(name);
    return function != null
        ? function
        : new Undefined(() -> {
          String hint = Hints.forName(name);
          return Printer.brief(name) + " is not defined."
              + (hint.isEmpty() ? Spelling.didYouMean(name, alternatives.get()) : hint);
        });
  }

  private final class Source implements Intake {
    private final boolean isJson;

    Source(boolean isJson) {
      this.isJson = isJson;
    }

    @Override
    public Object admit(@Nullable Object outside) {
      if (outside instanceof String
          || outside instanceof Long
          || outside instanceof BigDecimal
          || outside instanceof Double
          || outside instanceof Boolean) {
        return outside;
      }
      return switch (outside) {
        case null -> NONE;
        case Map<?, ?> map -> new Dict(map, this);
        case List<?> list -> Sequence.borrow(list, this);
        case Integer whole -> (Object) whole.longValue();
        case BigInteger whole -> Numbers.whole(whole);
        case ZonedDateTime time -> time.withZoneSameInstant(scope.clock().getZone());
        case LocalDate date -> date;
        case LocalTime time -> time;
        case LocalDateTime time -> time;
        case Duration duration -> duration;
        case Table table -> table;
        case Passage passage -> Text.of(passage);
        case JsonValue value -> json.admit(value.value());
        case BlockValue block -> new BlockView("block", block);
        default -> throw new IllegalArgumentException("Not a value: " + outside.getClass());
      };
    }

    @Override
    public boolean isJson() {
      return isJson;
    }
  }

  /** Fetches each part of a block once, when it is first used. */
  private final class BlockView implements Deferred {
    private final String name;
    private final BlockValue block;
    private final Map<String, Object> fetched = new HashMap<>();
    private @Nullable Object self;

    BlockView(String name, BlockValue block) {
      this.name = name;
      this.block = block;
    }

    @Override
    public Object value() {
      if (self == null) {
        self = Deferred.resolve(plain.admit(budget.waitFor(block.self())));
      }
      return self;
    }

    @Override
    public Set<String> attributeNames() {
      return block.attributes().keySet();
    }

    @Override
    public Object attribute(String attribute) {
      Object value = fetched.get(attribute);
      if (value == null) {
        Supplier<@Nullable Object> part = block.attributes().get(attribute);
        if (part == null) {
          String hint = Spelling.didYouMean(attribute, attributeNames());
          boolean lists = hint.isEmpty() && !attributeNames().isEmpty();
          throw badInput(
              "\"%s\" has no %s.%s",
              name,
              Printer.brief(attribute),
              lists ? " It has " + String.join(", ", new TreeSet<>(attributeNames())) + "." : hint);
        }
        value = plain.admit(budget.waitFor(part));
        fetched.put(attribute, value);
      }
      return value;
    }
  }
}
