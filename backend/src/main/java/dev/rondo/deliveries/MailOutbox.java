package dev.rondo.deliveries;

import dev.rondo.integrations.Attachment;
import dev.rondo.integrations.smtp.Mail;
import dev.rondo.integrations.smtp.SmtpServer;
import dev.rondo.markup.Mailbox;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends mail through the ledger. A mail server cannot be asked, so a doubt stays one. */
public final class MailOutbox {
  private static final Terms TERMS = new Terms("email", 5, Recovery.NONE);

  private final Ledger ledger;

  public MailOutbox(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Gives what was sent, or in a dry run would be, as values that the caller may add to. */
  public Map<String, @Nullable Object> send(Sender sender, SmtpServer server, Mail mail) {
    ledger.allowlist().requireAddresses(sender, mail.addresses());
    ledger.broadcast(
        sender,
        TERMS,
        mail.addresses(),
        (due, key) -> server.send(mail, due, key, sender.cancellation()));
    return describe(mail);
  }

  /** A mail as values that the caller may add to. */
  public static Map<String, @Nullable Object> describe(Mail mail) {
    Map<String, @Nullable Object> sent = new LinkedHashMap<>();
    sent.put("to", addresses(mail.to()));
    sent.put("cc", addresses(mail.cc()));
    sent.put("bcc", addresses(mail.bcc()));
    sent.put("subject", mail.subject());
    sent.put("text", mail.text());
    sent.put(
        "attachments", mail.attachments().stream().map(Attachment::filename).toList());
    return sent;
  }

  private static List<String> addresses(List<Mailbox> mailboxes) {
    return mailboxes.stream().map(Mailbox::address).toList();
  }
}
