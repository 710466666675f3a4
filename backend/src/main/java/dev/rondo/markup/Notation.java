package dev.rondo.markup;

import dev.rondo.values.Fragment;
import java.util.Optional;

/** How one kind of text shows what HTML shows with elements. */
interface Notation {
  String text(Fragment fragment);

  /** @param sign the sign that Slack puts around bold, italic or struck text */
  String emphasis(char sign, String text);

  /** @param label as plain text */
  String link(String address, String label);

  /** Code within a line, or nothing if it must be set apart as a block. */
  Optional<String> code(String code);

  /** A line inside a quote or a list item. */
  Line indent(String prefix, Line line);

  String bullet();
}
