package dev.rondo.markup;

import dev.rondo.values.Fragment;
import dev.rondo.values.Rendered;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Hides values behind placeholders, so that a parser sees only what the author wrote. A placeholder
 * is one word of letters and digits, which starts with a digit so that it is no tag or scheme.
 */
final class Mask {
  private final String prefix =
      "0" + Long.toString(ThreadLocalRandom.current().nextLong() >>> 1, 36) + "x";
  private final List<Fragment> hidden = new ArrayList<>();

  /** The author's text, with a placeholder for every other fragment. */
  String hide(List<Fragment> fragments) {
    StringBuilder text = new StringBuilder();
    fragments.forEach(fragment ->
        text.append(fragment instanceof Fragment.Authored ? fragment.text() : hide(fragment)));
    return text.toString();
  }

  String hide(Fragment fragment) {
    hidden.add(fragment);
    return prefix + (hidden.size() - 1) + "z";
  }

  boolean hidesAnything(String text) {
    return text.contains(prefix);
  }

  /** Takes apart a piece of masked text. What it gives back is never searched again. */
  List<Fragment> reveal(String text) {
    List<Fragment> fragments = new ArrayList<>();
    int from = 0;
    for (int at = text.indexOf(prefix); at >= 0; at = text.indexOf(prefix, from)) {
      if (at > from) {
        fragments.add(new Fragment.Authored(text.substring(from, at)));
      }
      int end = text.indexOf('z', at + prefix.length());
      fragments.add(hidden.get(Integer.parseInt(text, at + prefix.length(), end, 10)));
      from = end + 1;
    }
    if (from < text.length()) {
      fragments.add(new Fragment.Authored(text.substring(from)));
    }
    return fragments;
  }

  /** A piece of masked text with its values in place and nothing encoded. */
  String plain(String text) {
    return new Rendered(reveal(text)).text();
  }
}
