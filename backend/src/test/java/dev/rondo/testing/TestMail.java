package dev.rondo.testing;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A GreenMail SMTP server on loopback, which keeps what it is sent. */
public final class TestMail implements AutoCloseable {
  public static final String FROM = "Reports <reports@example.com>";

  /** One mail as one recipient got it. */
  public record Received(
      String recipient,
      String subject,
      String text,
      String html,
      Map<String, byte[]> attachments,
      MimeMessage mime) {}

  private final GreenMail server =
      new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());

  public TestMail() {
    server.start();
  }

  public int port() {
    return server.getSmtp().getPort();
  }

  /** The body for {@code PUT /integrations/{id}}. */
  public Map<String, Object> integration() {
    return Map.of("type", "smtp", "host", "127.0.0.1", "port", port(), "tls", "none", "from", FROM);
  }

  /** Adds an account that may sign in. */
  public void account(String user, String password) {
    server.setUser(user, user, password);
  }

  /** Every mailbox's mail, by recipient and then by arrival. */
  public List<Received> received() {
    return server.getUserManager().listUser().stream()
        .map(user -> user.getEmail())
        .sorted()
        .flatMap(address -> received(address).stream())
        .toList();
  }

  public List<Received> received(String address) {
    return server
        .findReceivedMessages(user -> user.getEmail().equalsIgnoreCase(address), message -> true)
        .map(message -> read(address, message))
        .toList();
  }

  @Override
  public void close() {
    server.stop();
  }

  private static Received read(String recipient, MimeMessage message) {
    try {
      Map<String, String> texts = new HashMap<>();
      Map<String, byte[]> attachments = new LinkedHashMap<>();
      collect(message, texts, attachments);
      return new Received(
          recipient,
          message.getSubject(),
          texts.get("plain"),
          texts.get("html"),
          attachments,
          message);
    } catch (MessagingException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void collect(Part part, Map<String, String> texts, Map<String, byte[]> attachments)
      throws MessagingException, IOException {
    if (part.getFileName() != null) {
      attachments.put(part.getFileName(), part.getInputStream().readAllBytes());
    } else if (part.getContent() instanceof Multipart parts) {
      for (int i = 0; i < parts.getCount(); i++) {
        collect(parts.getBodyPart(i), texts, attachments);
      }
    } else {
      texts.put(
          part.isMimeType("text/html") ? "html" : "plain",
          part.getContent().toString().replace("\r\n", "\n"));
    }
  }
}
