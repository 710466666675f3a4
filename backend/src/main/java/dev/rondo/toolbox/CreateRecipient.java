package dev.rondo.toolbox;

import dev.rondo.formats.Fields;
import dev.rondo.recipients.Contact;
import dev.rondo.recipients.Recipients;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Permission;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds a person to the address book, unconfirmed, so that an agent cannot widen its own reach. */
public final class CreateRecipient implements Tool {
  private static final Definition DEFINITION = new Definition(
      "create_recipient",
      "Create recipient",
      "Adds a person to the workspace's address book, with an email address, a Slack handle or both.",
      Schema.object()
          .required("name", Schema.text("Their full name."))
          .optional("email", Schema.text("One email address."))
          .optional("slack", Schema.text("A member id such as U024BE7LH, or a handle."))
          .optional("tags", Schema.texts("Labels to find them by, such as finance.")),
      Effect.ONCE,
      new Availability.Permitted(Permission.CREATE_RECIPIENTS));

  private final Recipients recipients;

  public CreateRecipient(Recipients recipients) {
    this.recipients = recipients;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    context.caller().requireEditor();
    Contact contact = Contact.read(input);
    String id = context.sender().key();
    if (context.sender().dryRun()) {
      recipients.requireUnique(id, contact);
    } else {
      recipients.propose(id, contact, context.caller().author().agentId());
    }
    Map<String, @Nullable Object> output = contact.values();
    output.put("confirmed", false);
    output.put(
        "note",
        "This allows no sending to them until a person confirms it under Settings, Recipients.");
    return output;
  }
}
