package dev.rondo.integrations.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.integrations.Attachment;
import dev.rondo.markup.MailPicture;
import dev.rondo.markup.Mailbox;
import jakarta.activation.DataHandler;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** A mail as MIME. Its blind copies appear in no header. */
final class MimeMail extends MimeMessage {
  private static final String CHARSET = UTF_8.name();

  private final String messageId;

  MimeMail(Session session, Mailbox from, Mail mail, String messageId)
      throws MessagingException, IOException {
    super(session);
    this.messageId = messageId;
    Mailbox sender =
        mail.senderName().isEmpty() ? from : new Mailbox(mail.senderName(), from.address());
    setFrom(addresses(List.of(sender))[0]);
    setRecipients(Message.RecipientType.TO, addresses(mail.to()));
    setRecipients(Message.RecipientType.CC, addresses(mail.cc()));
    setReplyTo(addresses(mail.replyTo()));
    setSubject(mail.subject(), CHARSET);
    setHeader("Auto-Submitted", "auto-generated");
    MimeMultipart texts = new MimeMultipart("alternative", text(mail.text(), "plain"), html(mail));
    List<Attachment> files =
        mail.attachments().stream().filter(file -> file.description().isEmpty()).toList();
    setContent(files.isEmpty() ? texts : withFiles(texts, files));
    saveChanges();
  }

  @Override
  protected void updateMessageID() throws MessagingException {
    setHeader("Message-ID", messageId);
  }

  private static MimeBodyPart text(String text, String subtype) throws MessagingException {
    MimeBodyPart part = new MimeBodyPart();
    part.setText(text, CHARSET, subtype);
    return part;
  }

  /** The HTML, together with the pictures that it shows. */
  private MimeBodyPart html(Mail mail) throws MessagingException {
    List<MailPicture> pictures = new ArrayList<>();
    MimeMultipart related = new MimeMultipart("related; type=\"text/html\"");
    for (Attachment file : mail.attachments()) {
      if (file.description().isPresent()) {
        // Mail programs that cache pictures by id need one that no other mail has.
        String id = "picture" + pictures.size() + "."
            + UUID.nameUUIDFromBytes(messageId.getBytes(UTF_8)) + "@rondo";
        pictures.add(new MailPicture("cid:" + id, file.description().get()));
        MimeBodyPart part = file(file, MimeBodyPart.INLINE);
        part.setContentID("<" + id + ">");
        related.addBodyPart(part);
      }
    }
    if (pictures.isEmpty()) {
      return text(mail.html(), "html");
    }
    related.addBodyPart(text(MailPicture.addTo(mail.html(), pictures), "html"), 0);
    MimeBodyPart part = new MimeBodyPart();
    part.setContent(related);
    return part;
  }

  /** Files go as base64, in which no line ending is changed on the way. */
  private static MimeBodyPart file(Attachment file, String disposition) throws MessagingException {
    MimeBodyPart part = new MimeBodyPart();
    part.setDataHandler(new DataHandler(new ByteArrayDataSource(file.content(), file.mediaType())));
    part.setHeader("Content-Transfer-Encoding", "base64");
    part.setDisposition(disposition);
    part.setFileName(file.filename());
    return part;
  }

  private static MimeMultipart withFiles(MimeMultipart texts, List<Attachment> files)
      throws MessagingException {
    MimeBodyPart body = new MimeBodyPart();
    body.setContent(texts);
    MimeMultipart mixed = new MimeMultipart(body);
    for (Attachment file : files) {
      mixed.addBodyPart(file(file, MimeBodyPart.ATTACHMENT));
    }
    return mixed;
  }

  private static InternetAddress[] addresses(List<Mailbox> mailboxes) throws IOException {
    List<InternetAddress> addresses = new ArrayList<>();
    for (Mailbox mailbox : mailboxes) {
      addresses.add(new InternetAddress(
          mailbox.address(), mailbox.name().isEmpty() ? null : mailbox.name(), CHARSET));
    }
    return addresses.toArray(InternetAddress[]::new);
  }
}
