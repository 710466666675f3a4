package dev.rondo.values;

import dev.rondo.errors.LineFailure;
import java.util.ArrayList;
import java.util.List;

/** What a template produced, before a destination encodes the data in it. */
public record Rendered(List<Fragment> fragments) {
  public static Rendered authored(String text) {
    return new Rendered(List.of(new Fragment.Authored(text)));
  }

  /** Plain text with nothing encoded. */
  public String text() {
    StringBuilder text = new StringBuilder();
    fragments.forEach(fragment -> text.append(fragment.text()));
    return text.toString();
  }

  /** The fragments, with every passage in the language replaced by the fragments inside it. */
  public List<Fragment> spliced(Language language) {
    List<Fragment> spliced = new ArrayList<>(fragments.size());
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Data data
          && data.value() instanceof Passage passage
          && passage.language() == language) {
        spliced.addAll(passage.content().spliced(language));
      } else {
        spliced.add(fragment);
      }
    }
    return spliced;
  }

  /** Refuses undefined values, for places where a gap would change the meaning. */
  public Rendered requireDefined() {
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Missing missing) {
        throw LineFailure.at(missing.line(), "%s", missing.reason());
      }
      if (fragment instanceof Fragment.Data data && data.value() instanceof Passage passage) {
        passage.content().requireDefined();
      }
    }
    return this;
  }
}
