package dev.rondo.http;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.errors.Failure;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;

/**
 * Which part of a list to give. Query {@link #fetch} rows that sort after the key, and pass them to
 * {@link #page}.
 *
 * @param after the sort key of the last item already seen; empty on the first page
 */
public record Paging(int limit, String after) {
  public static final int DEFAULT_LIMIT = 100;
  public static final int MAX_LIMIT = 500;

  static Paging of(int limit, String cursor) {
    try {
      return new Paging(limit, new String(Base64.getUrlDecoder().decode(cursor), UTF_8));
    } catch (IllegalArgumentException e) {
      throw badCursor();
    }
  }

  /** One more than the limit, which tells whether another page follows. */
  public int fetch() {
    return limit + 1;
  }

  /** The key of a list that is sorted by a number. */
  public long afterNumber(long onFirstPage) {
    try {
      return after.isEmpty() ? onFirstPage : Long.parseLong(after);
    } catch (NumberFormatException e) {
      throw badCursor();
    }
  }

  public <T> Page<T> page(List<T> fetched, Function<T, Object> key) {
    if (fetched.size() <= limit) {
      return Page.whole(fetched);
    }
    byte[] last = key.apply(fetched.get(limit - 1)).toString().getBytes(UTF_8);
    return new Page<>(
        fetched.subList(0, limit), Base64.getUrlEncoder().withoutPadding().encodeToString(last));
  }

  private static Failure badCursor() {
    return badInput("\"cursor\" must be the next_cursor of an earlier page of this list.");
  }
}
