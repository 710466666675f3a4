package dev.rondo.templates.runtime;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A list, tuple or range. One from outside is read in place and copied at its first change, so the
 * original stays as it was.
 */
public final class Sequence extends AbstractList<Object> implements RandomAccess {
  /** Which of Python's types it is. */
  public enum Kind {
    LIST,
    TUPLE,
    /** A tuple from {@code groupby}, with the attributes {@code grouper} and {@code list}. */
    GROUP,
    RANGE
  }

  private final Kind kind;
  private final boolean json;
  private List<Object> items;
  private @Nullable Borrowed borrowed;

  private Sequence(Kind kind, boolean json, List<Object> items) {
    this.kind = kind;
    this.json = json;
    this.items = items;
  }

  /** Takes the items over. Those of a list must be in a list that can change. */
  public static Sequence of(Kind kind, List<Object> items) {
    Budget.memory(Budget.OBJECT + (kind == Kind.RANGE ? 0 : Budget.itemBytes(items.size())));
    return new Sequence(kind, false, items);
  }

  public static Sequence list(List<Object> items) {
    return of(Kind.LIST, items);
  }

  public static Sequence tuple(Object... items) {
    return of(Kind.TUPLE, List.of(items));
  }

  public static Sequence borrow(List<?> outside, Intake intake) {
    Borrowed borrowed = new Borrowed(outside, intake);
    Sequence sequence = new Sequence(Kind.LIST, intake.isJson(), borrowed);
    sequence.borrowed = borrowed;
    return sequence;
  }

  /** An empty sequence that behaves and prints as this one does, with room paid for. */
  public Sequence with(long room) {
    Budget.items(room + 3);
    return new Sequence(isTuple() ? Kind.TUPLE : Kind.LIST, json, new ArrayList<>((int) room));
  }

  /** Adds to a sequence that {@link #with} just made. */
  public Sequence fill(List<Object> more) {
    items.addAll(more);
    return this;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isTuple() {
    return kind == Kind.TUPLE || kind == Kind.GROUP;
  }

  public boolean isJson() {
    return json;
  }

  /** The numbers of a range; null for any other kind. */
  public @Nullable Range range() {
    return items instanceof Range range ? range : null;
  }

  /** The list from outside, as long as no item was added, removed or moved. */
  public @Nullable List<?> original() {
    return borrowed == null ? null : borrowed.outside;
  }

  /** The items of a list, to be changed. */
  public List<Object> edit() {
    if (borrowed != null) {
      items = Values.copy(items);
      borrowed = null;
      Budget.store();
    }
    return items;
  }

  @Override
  public Object get(int index) {
    return items.get(index);
  }

  @Override
  public int size() {
    return items.size();
  }

  /** Remembers the lists and dicts that it hands out, so that a change to one is seen again. */
  private static final class Borrowed extends AbstractList<Object> {
    private final List<?> outside;
    private final Intake intake;
    private Object @Nullable [] containers;

    Borrowed(List<?> outside, Intake intake) {
      this.outside = outside;
      this.intake = intake;
    }

    @Override
    public Object get(int index) {
      if (containers != null && containers[index] != null) {
        return containers[index];
      }
      Object item = intake.admit(outside.get(index));
      if (Values.hasIdentity(item)) {
        if (containers == null) {
          containers = new Object[outside.size()];
        }
        containers[index] = item;
      }
      return item;
    }

    @Override
    public int size() {
      return outside.size();
    }
  }
}
