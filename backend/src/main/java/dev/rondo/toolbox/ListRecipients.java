package dev.rondo.toolbox;

import dev.rondo.formats.Fields;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.recipients.Recipient;
import dev.rondo.recipients.RecipientGroups;
import dev.rondo.recipients.Recipients;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Permission;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks people up in the address book. */
public final class ListRecipients implements Tool {
  private static final Paging FIRST_PAGE = new Paging(100, "");
  private static final int MAX_INDEX_CHARACTERS = 3_000;

  private static final Definition DEFINITION = new Definition(
      "list_recipients",
      "List recipients",
      "Looks people up in the workspace's address book, and gives their email address and Slack"
          + " handle or id. You may send to those who are confirmed. Never guess an address.",
      Schema.object()
          .optional("query", Schema.text("Part of a name, email address, handle or tag."))
          .optional("tag", Schema.text("Only those with this tag."))
          .optional("group", Schema.text("Only the members of the group with this id.")),
      Effect.NONE,
      new Availability.Permitted(Permission.LIST_RECIPIENTS));

  private final Recipients recipients;
  private final RecipientGroups groups;

  public ListRecipients(Recipients recipients, RecipientGroups groups) {
    this.recipients = recipients;
    this.groups = groups;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    String group = input.optionalText("group").orElse("").strip().replaceFirst("^group:", "");
    Page<Recipient> page = recipients.list(
        new Recipients.Filter(
            input.optionalText("query").orElse(""),
            input.optionalText("tag").orElse(""),
            group.isEmpty() ? "" : groups.get(group).id()),
        FIRST_PAGE);
    List<Map<String, String>> known = groups.list(new Paging(Paging.MAX_LIMIT, "")).items().stream()
        .map(each -> Map.of("id", each.id(), "name", each.name()))
        .toList();

    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    Listing.put(
        output,
        "recipients",
        page.items().stream().map(ListRecipients::values),
        page.nextCursor() != null,
        shown -> "Narrow the list with query, tag or group.");
    output.put("all_tags", Preview.shorten(recipients.tags(), MAX_INDEX_CHARACTERS));
    output.put("all_groups", Preview.shorten(known, MAX_INDEX_CHARACTERS));
    return output;
  }

  private static Map<String, @Nullable Object> values(Recipient recipient) {
    Map<String, @Nullable Object> values = recipient.contact().values();
    values.put("groups", recipient.groups());
    values.put("confirmed", recipient.confirmed());
    return values;
  }
}
