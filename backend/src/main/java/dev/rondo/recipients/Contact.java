package dev.rondo.recipients;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.formats.Fields;
import dev.rondo.markup.HeaderEncoding;
import dev.rondo.markup.Mailbox;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who a recipient is and how to reach them, checked.
 *
 * @param slack a handle with its {@code @}, so that it is never taken for a channel, or a member id
 * @param tags in lower case and in order
 */
public record Contact(
    String name, @Nullable String email, @Nullable String slack, List<String> tags) {
  static final int MAX_NAME = 200;
  private static final int MAX_TAGS = 20;
  private static final int MAX_TAG = 50;
  private static final Pattern MEMBER_ID = Pattern.compile("[UW](?=[A-Z]*\\d)[A-Z0-9]{2,20}");
  private static final Pattern HANDLE = Pattern.compile("@?[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,79}");

  public static Contact read(Fields fields) {
    Contact contact = new Contact(
        name(fields),
        filled(fields, "email").map(Contact::address).orElse(null),
        filled(fields, "slack").map(Contact::slackName).orElse(null),
        fields.texts("tags").stream()
            .map(Contact::tag)
            .filter(tag -> !tag.isEmpty())
            .distinct()
            .sorted()
            .toList());
    if (contact.email == null && contact.slack == null) {
      throw badInput("a recipient needs an email address, or a Slack handle or id.");
    }
    if (contact.tags.size() > MAX_TAGS) {
      throw badInput("a recipient may have %d tags, not %d.", MAX_TAGS, contact.tags.size());
    }
    return contact;
  }

  /** As a tool gives it. */
  public Map<String, @Nullable Object> values() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("name", name);
    values.put("email", email);
    values.put("slack", slack);
    values.put("tags", tags);
    return values;
  }

  static String name(Fields fields) {
    String name = HeaderEncoding.oneLine(fields.text("name", MAX_NAME));
    if (name.isEmpty()) {
      throw badInput("\"name\" is required.");
    }
    return name;
  }

  static String tag(String written) {
    String tag = HeaderEncoding.oneLine(written).toLowerCase(Locale.ROOT);
    if (tag.length() > MAX_TAG || tag.contains(",")) {
      throw badInput("a tag has up to %d characters and no comma.", MAX_TAG);
    }
    return tag;
  }

  private static Optional<String> filled(Fields fields, String key) {
    return fields.optionalText(key).map(String::strip).filter(text -> !text.isEmpty());
  }

  private static String address(String written) {
    List<Mailbox> mailboxes = Mailbox.parse(written);
    if (mailboxes.size() != 1) {
      throw badInput("\"email\" must be one address. For several people, make a group.");
    }
    return mailboxes.getFirst().address();
  }

  private static String slackName(String written) {
    if (MEMBER_ID.matcher(written).matches()) {
      return written;
    }
    if (!HANDLE.matcher(written).matches()) {
      throw badInput("\"slack\" must be a handle such as @sam, or a member id such as U024BE7LH.");
    }
    return written.startsWith("@") ? written : "@" + written;
  }
}
