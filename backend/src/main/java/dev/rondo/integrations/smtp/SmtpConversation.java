package dev.rondo.integrations.smtp;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.remoteUnavailable;

import dev.rondo.errors.Failure;
import dev.rondo.integrations.Certificates;
import dev.rondo.integrations.Setback;
import dev.rondo.markup.HeaderEncoding;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;

/**
 * One connection to a mail server. It takes the steps of sending itself, because what a fault means
 * depends on the step: only after the dot that ends the mail can a lost connection hide a delivery.
 */
final class SmtpConversation extends SMTPTransport {
  private static final int CONNECT_MILLIS = 15_000;
  private static final int REPLY_MILLIS = 120_000;
  private static final int QUOTED_LENGTH = 300;

  private final SmtpSettings settings;
  private final Socket socket = new Socket();

  SmtpConversation(Session session, SmtpSettings settings) {
    super(
        session,
        settings.user().isEmpty()
            ? new URLName("smtp", settings.host(), settings.port(), null, null, null)
            : new URLName(
                "smtp",
                settings.host(),
                settings.port(),
                null,
                settings.user(),
                settings.password()));
    this.settings = settings;
  }

  static Session session(SmtpSettings settings) {
    Properties properties = new Properties();
    properties.setProperty("mail.smtp.localhost", settings.domain());
    properties.setProperty("mail.smtp.auth", String.valueOf(!settings.user().isEmpty()));
    properties.setProperty(
        "mail.smtp.starttls.required", String.valueOf(settings.tls() == SmtpSettings.Tls.STARTTLS));
    properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
    properties.putAll(Map.of("mail.smtp.ssl.socketFactory", settings.trust()));
    return Session.getInstance(properties);
  }

  /** Connects, secures the connection as the settings say, and signs in. */
  void open() {
    try {
      // Naming the address keeps STARTTLS from checking the certificate against a reverse look-up.
      InetAddress address = InetAddress.getByAddress(
          settings.host(), InetAddress.getAllByName(settings.host())[0].getAddress());
      socket.connect(new InetSocketAddress(address, settings.port()), CONNECT_MILLIS);
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(CONNECT_MILLIS);
      connect(settings.tls() == SmtpSettings.Tls.IMPLICIT ? secured() : socket);
      socket.setSoTimeout(REPLY_MILLIS);
    } catch (AuthenticationFailedException e) {
      // The reply is not quoted: a server may repeat what it was sent.
      int code = getLastReturnCode();
      String message = "%s refused the sign-in with code %d. Check the user and password."
          .formatted(settings, code);
      throw code >= 500 ? badInput("%s", message) : Setback.passing(message);
    } catch (IOException | MessagingException e) {
      throw notOpened(e);
    }
  }

  /** Gives the reason for each recipient who did not get the mail. */
  synchronized Map<String, Failure> send(MimeMessage message, List<String> recipients) {
    Map<String, Failure> failures = new HashMap<>();
    try {
      expect(
          "MAIL FROM:<" + settings.from().address() + ">",
          "the sender " + settings.from().address());
      for (String recipient : recipients) {
        if (simpleCommand("RCPT TO:<" + recipient + ">") / 100 != 2) {
          failures.put(recipient, refusal("the address"));
        }
      }
      if (failures.size() < recipients.size()) {
        write(message);
        finish();
      }
    } catch (Failure failure) {
      recipients.forEach(recipient -> failures.putIfAbsent(recipient, failure));
    } catch (IOException | MessagingException e) {
      recipients.forEach(recipient -> failures.putIfAbsent(recipient, lost()));
    }
    return failures;
  }

  /** Says goodbye without waiting for the answer. */
  synchronized void quit() {
    try {
      if (socket.isConnected() && !socket.isClosed()) {
        sendCommand("QUIT");
      }
    } catch (MessagingException | RuntimeException neverOpenedOrGone) {
      // Everything that matters has been answered.
    } finally {
      abort();
    }
  }

  /** Ends any wait, from any thread. */
  void abort() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Socket secured() throws IOException {
    SSLSocket secured =
        (SSLSocket) settings.trust().createSocket(socket, settings.host(), settings.port(), true);
    SSLParameters parameters = secured.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    secured.setSSLParameters(parameters);
    secured.startHandshake();
    return secured;
  }

  private void expect(String command, String what) throws MessagingException {
    if (simpleCommand(command) / 100 != 2) {
      throw refusal(what);
    }
  }

  private void write(MimeMessage message) throws IOException, MessagingException {
    try {
      message.writeTo(data());
    } catch (SMTPSendFailedException e) {
      throw refusal("the mail");
    }
  }

  /** A multipart message ends with a line break, so the dot stands on a line of its own. */
  private void finish() {
    int code;
    try {
      code = simpleCommand(".");
    } catch (MessagingException e) {
      code = -1;
    }
    if (code < 0) {
      throw Setback.inDoubt("the connection to " + settings
          + " was lost after the mail was handed over, so it was not sent again.");
    }
    if (code / 100 != 2) {
      throw refusal("the mail");
    }
  }

  private Failure refusal(String what) {
    if (getLastReturnCode() < 0) {
      return lost();
    }
    String reply = HeaderEncoding.oneLine(getLastServerResponse());
    reply =
        settings.password().isEmpty() ? reply : reply.replace(settings.password(), "[redacted]");
    String message = "%s refused %s (%s)."
        .formatted(
            settings,
            what,
            reply.length() > QUOTED_LENGTH ? reply.substring(0, QUOTED_LENGTH) + "…" : reply);
    return getLastReturnCode() >= 500 ? badInput("%s", message) : Setback.passing(message);
  }

  private Failure lost() {
    return Setback.passing(
        "the connection to " + settings + " was lost before the mail was handed over.");
  }

  private Failure notOpened(Exception fault) {
    if (Certificates.wasRefused(fault)) {
      return remoteUnavailable(
          "the certificate of %s is not trusted, has expired or is for another host.", settings);
    }
    if (String.valueOf(fault.getMessage()).contains("STARTTLS is required")) {
      return badInput(
          "%s does not offer STARTTLS. Check the port, or set \"tls\" to none on a network that you trust.",
          settings);
    }
    return getLastReturnCode() >= 400
        ? refusal("the connection")
        : Setback.passing("cannot reach a mail server at " + settings
            + ". Check the host, the port and \"tls\".");
  }
}
