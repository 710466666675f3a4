package dev.rondo.http;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a writer believes about the current version, from If-Match and If-None-Match. */
public record Precondition(@Nullable String ifMatch, boolean mustBeNew) {
  public static final Precondition NONE = new Precondition(null, false);

  /** Answered with 412. */
  static final class Stale extends Failure {
    private Stale(String message) {
      super(ErrorCode.CONFLICT, message);
    }
  }

  /** For what has no versions, and so matches no tag but {@code *}. */
  public void checkUnversioned(Object what, boolean exists) {
    if (exists && ifMatch != null && !ifMatch.strip().equals("*")) {
      throw new Stale("the %s has no versions. Leave out If-Match.".formatted(what));
    }
    check(what, exists ? 1 : 0);
  }

  /** @param current the stored version, or 0 when there is none */
  public void check(Object what, int current) {
    if (mustBeNew && current > 0) {
      throw new Stale("the %s already exists. Choose another id.".formatted(what));
    }
    if (ifMatch == null) {
      return;
    }
    if (current == 0) {
      throw new Stale("the %s no longer exists.".formatted(what));
    }
    List<String> expected = List.of(ifMatch.replaceAll("W/|[\"\\s]", "").split(",", -1));
    if (!expected.contains("*") && !expected.contains(String.valueOf(current))) {
      throw new Stale(
          "the %s has changed and is now at version %d. Fetch it again.".formatted(what, current));
    }
  }
}
