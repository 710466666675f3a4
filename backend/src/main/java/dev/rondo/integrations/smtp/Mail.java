package dev.rondo.integrations.smtp;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.integrations.Attachment;
import dev.rondo.markup.HeaderEncoding;
import dev.rondo.markup.Mailbox;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A mail to send. Nobody is named twice among its recipients.
 *
 * @param senderName shown beside the integration's address; empty for the integration's own name
 */
public record Mail(
    String senderName,
    List<Mailbox> to,
    List<Mailbox> cc,
    List<Mailbox> bcc,
    List<Mailbox> replyTo,
    String subject,
    String text,
    String html,
    List<Attachment> attachments) {
  private static final int MAX_RECIPIENTS = 250;

  public Mail {
    Set<String> seen = new HashSet<>();
    Predicate<Mailbox> isNew = mailbox -> seen.add(mailbox.address().toLowerCase(Locale.ROOT));
    to = to.stream().filter(isNew).toList();
    cc = cc.stream().filter(isNew).toList();
    bcc = bcc.stream().filter(isNew).toList();
    subject = HeaderEncoding.oneLine(subject);
    if (to.isEmpty()) {
      throw badInput("\"to\" names nobody. If that can happen, put the block in an if.");
    }
    if (seen.size() > MAX_RECIPIENTS) {
      throw tooLarge(
          "a mail may have %d recipients, not %,d. Send it from a for block, or to a mailing list.",
          MAX_RECIPIENTS, seen.size());
    }
  }

  /** Everyone who gets it. */
  public List<String> addresses() {
    return Stream.of(to, cc, bcc).flatMap(List::stream).map(Mailbox::address).toList();
  }
}
