package dev.rondo.toolbox;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.forbidden;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.access.Reach;
import dev.rondo.deliveries.Ledger;
import dev.rondo.deliveries.MailOutbox;
import dev.rondo.formats.Fields;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.smtp.Mail;
import dev.rondo.integrations.smtp.SmtpServer;
import dev.rondo.markup.AgentText;
import dev.rondo.markup.Mailbox;
import dev.rondo.markup.Markdown;
import dev.rondo.recipients.Contact;
import dev.rondo.recipients.Recipient;
import dev.rondo.recipients.RecipientGroups;
import dev.rondo.recipients.Recipients;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends a mail that a model wrote. */
public final class SendEmail implements Tool {
  private static final String GROUP = "group:";
  private static final Pattern SENDER_NAME = Pattern.compile("[^@<>\\p{Cc}]{0,80}");
  private static final int MAX_SUBJECT = 500;
  private static final int MAX_BODY = 100_000;

  private static final Definition DEFINITION = new Definition(
      "send_email",
      "Send email",
      "Sends one email, which cannot be taken back. Only allowed recipients can be reached; never"
          + " guess an address. Attached charts appear under the text.",
      Schema.object()
          .required("to", Schema.texts("Email addresses, or group:<id> for a group of recipients."))
          .optional("cc", Schema.texts("Addresses or groups that get a copy."))
          .optional(
              "bcc",
              Schema.texts("Addresses or groups that get a copy which the others do not see."))
          .optional(
              "from", Schema.text("The sender's name. The address is always the integration's."))
          .required("subject", Schema.text("One line."))
          .required(
              "body",
              Schema.text(
                  "Markdown with headings, emphasis, lists, tables and code. Write addresses"
                      + " out: links, images and HTML show as plain text."))
          .optional("attach", AttachedArtifacts.SCHEMA),
      Effect.ONCE,
      new Availability.Attached("smtp"));

  private final Clients clients;
  private final MailOutbox outbox;
  private final AttachedArtifacts attached;
  private final Recipients recipients;
  private final RecipientGroups groups;

  public SendEmail(
      Clients clients,
      Ledger ledger,
      AttachedArtifacts attached,
      Recipients recipients,
      RecipientGroups groups) {
    this.clients = clients;
    this.outbox = new MailOutbox(ledger);
    this.attached = attached;
    this.recipients = recipients;
    this.groups = groups;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    SmtpServer server = clients.client(context.integration(), SmtpServer.class);
    Markdown body = new Markdown(AgentText.of(input.text("body", MAX_BODY)).content());
    Set<String> unreachable = new LinkedHashSet<>();
    Function<String, List<Mailbox>> mailboxes = key -> input.texts(key).stream()
        .flatMap(entry -> addresses(entry.strip(), context, unreachable))
        // A name beside the address would be text that whoever approves the mail is not shown.
        .map(address -> new Mailbox("", address))
        .toList();
    List<Mailbox> to = mailboxes.apply("to");
    if (to.isEmpty()) {
      throw badInput("\"to\" names nobody who has an email address.");
    }
    String from = input.optionalText("from").orElse("").strip();
    if (!SENDER_NAME.matcher(from).matches()) {
      throw badInput("\"from\" must be a name of up to 80 characters, with no address in it.");
    }
    Mail mail = new Mail(
        from,
        to,
        mailboxes.apply("cc"),
        mailboxes.apply("bcc"),
        List.of(),
        input.text("subject", MAX_SUBJECT),
        body.plainText(),
        body.mailHtml(),
        attached.files(input, context));
    Map<String, @Nullable Object> output = outbox.send(context.sender(), server, mail);
    if (!from.isEmpty()) {
      output.put("from", from);
    }
    if (!unreachable.isEmpty()) {
      output.put(
          "note", "Left out, for want of an email address: " + String.join(", ", unreachable));
    }
    return output;
  }

  /** @param unreachable collects the names of a group's members who have no address */
  private Stream<String> addresses(String entry, ToolContext context, Set<String> unreachable) {
    if (!entry.startsWith(GROUP)) {
      return Mailbox.parse(entry).stream().map(Mailbox::address);
    }
    Reach reach = context.caller().reach();
    if (reach != null && !reach.directory()) {
      throw forbidden(
          "a group is part of Recipients, and the agent \"%s\" lacks the permission to list those.",
          reach.agent());
    }
    String group = groups.get(entry.substring(GROUP.length()).strip()).id();
    Page<Recipient> members =
        recipients.list(new Recipients.Filter("", "", group), new Paging(Paging.MAX_LIMIT, ""));
    if (members.nextCursor() != null) {
      throw tooLarge("the group \"%s\" is too large for one mail. Use a mailing list.", group);
    }
    List<Contact> contacts = members.items().stream().map(Recipient::contact).toList();
    contacts.stream()
        .filter(contact -> contact.email() == null)
        .forEach(contact -> unreachable.add(contact.name()));
    return contacts.stream().map(Contact::email).filter(Objects::nonNull);
  }
}
