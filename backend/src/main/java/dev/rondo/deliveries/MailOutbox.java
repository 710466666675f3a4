package dev.rondo.deliveries;

import dev.rondo.integrations.smtp.Mail;
import dev.rondo.integrations.smtp.SmtpServer;

/** Sends mail through the ledger. A mail server cannot be asked, so a doubt stays one. */
public final class MailOutbox {
  private static final Terms TERMS = new Terms("email", 5, Recovery.NONE);

  private final Ledger ledger;

  public MailOutbox(Ledger ledger) {
    this.ledger = ledger;
  }

  public void send(Sender sender, SmtpServer server, Mail mail) {
    ledger.broadcast(
        sender,
        TERMS,
        mail.addresses(),
        (due, key) -> server.send(mail, due, key, sender.cancellation()));
  }
}
