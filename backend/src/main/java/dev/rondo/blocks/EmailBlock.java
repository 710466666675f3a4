package dev.rondo.blocks;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.db.Columns;
import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.deliveries.Ledger;
import dev.rondo.deliveries.MailOutbox;
import dev.rondo.deliveries.Sender;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.smtp.Mail;
import dev.rondo.integrations.smtp.SmtpServer;
import dev.rondo.markup.Mailbox;
import dev.rondo.markup.Markdown;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.TemplateSetting;
import dev.rondo.tables.ResultStore;
import dev.rondo.templates.Scope;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mail, written in Markdown. */
public final class EmailBlock implements Block {
  public record Type(Clients clients, Ledger ledger, ResultStore results) implements BlockType {
    @Override
    public String name() {
      return "email";
    }

    @Override
    public boolean isOpenToAgents() {
      return true;
    }

    @Override
    public Block compile(BlockSettings settings) {
      return new EmailBlock(this, settings);
    }
  }

  private final Clients clients;
  private final MailOutbox outbox;
  private final String integration;
  private final List<TemplateSetting> to;
  private final List<TemplateSetting> cc;
  private final List<TemplateSetting> bcc;
  private final List<TemplateSetting> replyTo;
  private final TemplateSetting subject;
  private final Optional<TemplateSetting> body;
  private final Attachments attachments;

  private EmailBlock(Type type, BlockSettings settings) {
    clients = type.clients();
    outbox = new MailOutbox(type.ledger());
    integration = settings.fields().text("integration");
    to = settings.templates("to");
    if (to.isEmpty()) {
      throw new FieldFailure("to", "\"to\" is required.");
    }
    cc = settings.templates("cc");
    bcc = settings.templates("bcc");
    replyTo = settings.templates("reply_to");
    subject = settings.template("subject");
    body = settings.optionalTemplate("body");
    attachments = new Attachments(settings, type.results());
  }

  @Override
  public boolean isDestination() {
    return true;
  }

  @Override
  public Output run(BlockContext context) {
    Scope scope = context.scope();
    SmtpServer server = clients.client(integration, SmtpServer.class);
    Markdown text = body.map(setting -> setting.render(scope, Markdown::new))
        .orElseGet(() -> new Markdown(Rendered.authored("")));
    Mail mail = new Mail(
        "",
        mailboxes(to, scope),
        mailboxes(cc, scope),
        mailboxes(bcc, scope),
        mailboxes(replyTo, scope),
        subject.render(scope, Rendered::text),
        text.plainText(),
        text.mailHtml(),
        attachments.files(context));
    Map<String, @Nullable Object> fields = send(context.sender(), server, mail);
    fields.put("html", mail.html());
    fields.put("charts", attachments.charts(context));
    if (context.sender().dryRun()) {
      fields.put("dry_run", true);
    }
    return new Output(fields);
  }

  @Override
  public Optional<Shortfall> shortfall(Output output) {
    Fields fields = new Fields(output.fields());
    if (!fields.has("error")) {
      return Optional.empty();
    }
    Fields error = new Fields(fields.map("error"));
    return Optional.of(new Shortfall(
        new Failure(error.choice("code", ErrorCode.class), error.text("message")), true));
  }

  /**
   * A mail that did not reach everyone is still the output, so that people can see what it said.
   */
  private Map<String, @Nullable Object> send(Sender sender, SmtpServer server, Mail mail) {
    try {
      return outbox.send(sender, server, mail);
    } catch (DatabaseUnavailable e) {
      throw e;
    } catch (Failure failure) {
      // A run that is being handed back must try again, not remember a failure.
      sender.cancellation().check();
      Map<String, @Nullable Object> fields = MailOutbox.describe(mail);
      fields.put(
          "error", Map.of("code", Columns.stored(failure.code()), "message", failure.getMessage()));
      return fields;
    }
  }

  /**
   * A setting that is one value is a list of recipients. In any other, the author says how many.
   */
  private static List<Mailbox> mailboxes(List<TemplateSetting> settings, Scope scope) {
    List<Mailbox> mailboxes = new ArrayList<>();
    for (TemplateSetting setting : settings) {
      Object value = setting.template().isExpression()
          ? setting.value(scope)
          : setting.render(scope, Mailbox::parse);
      for (Object item :
          value instanceof List<?> list ? list : Stream.ofNullable(value).toList()) {
        mailboxes.addAll(
            switch (item) {
              case Mailbox mailbox -> List.of(mailbox);
              case String text -> Mailbox.parse(text);
              case Passage passage -> Mailbox.parse(passage.content());
              case null, default ->
                throw badInput(
                    "\"%s\" must give addresses as text, but it holds %s. From rows, use {{ rows | map(attribute='email') | select }}.",
                    setting.path(), Fields.describe(item));
            });
      }
    }
    return mailboxes;
  }
}
