package dev.rondo.markup;

import dev.rondo.values.Fragment;
import java.util.Optional;

/** Text with no markup to speak of, so that nothing needs encoding. */
final class PlainNotation implements Notation {
  @Override
  public String text(Fragment fragment) {
    return Outline.withUnixLines(fragment.text());
  }

  @Override
  public String emphasis(char sign, String text) {
    return text;
  }

  @Override
  public String link(String address, String label) {
    if (label.isBlank()) {
      return address;
    }
    return address.equals(label) || address.equals("mailto:" + label)
        ? label
        : label + " (" + address + ")";
  }

  @Override
  public Optional<String> code(String code) {
    return Optional.of(code);
  }

  @Override
  public Line indent(String prefix, Line line) {
    return new Line(prefix + line.text(), line.code());
  }

  @Override
  public String bullet() {
    return "- ";
  }
}
