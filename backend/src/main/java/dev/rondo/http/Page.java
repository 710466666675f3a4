package dev.rondo.http;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Part of a list. The cursor is null on the last page. */
public record Page<T>(List<T> items, @Nullable String nextCursor) {
  public static <T> Page<T> whole(List<T> items) {
    return new Page<>(items, null);
  }

  public <R> Page<R> map(Function<T, R> mapper) {
    return new Page<>(items.stream().map(mapper).toList(), nextCursor);
  }
}
