package dev.rondo.errors;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Suggests the name that someone probably meant. */
public final class Spelling {
  private Spelling() {}

  /** A sentence to append, with its leading space, or nothing when no known name is close. */
  public static String didYouMean(String typed, Collection<String> known) {
    int allowed = typed.length() < 5 ? 1 : typed.length() < 10 ? 2 : 3;
    return known.stream()
        .filter(name -> !name.equals(typed) && Math.abs(name.length() - typed.length()) <= allowed)
        .filter(name -> distance(typed, name) <= allowed)
        .min(Comparator.<String>comparingInt(name -> distance(typed, name))
            .thenComparing(name -> name))
        .map(name -> " Did you mean \"" + name + "\"?")
        .orElse("");
  }

  /** Insertions, deletions, replacements and swaps of neighbours, without regard to case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
