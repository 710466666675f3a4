package dev.rondo.integrations.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.integrations.TestCertificate;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLSocket;

/** An SMTP server on loopback for what GreenMail cannot do: STARTTLS, and faults on cue. */
final class ScriptedSmtp implements AutoCloseable {
  /** In place of a reply: closes the connection. */
  static final String DROP = "drop";

  /** In place of a reply: says nothing more. */
  static final String SILENCE = "silence";

  /** The recipients of each mail that was taken, or that went unanswered. */
  final List<String> delivered = new CopyOnWriteArrayList<>();

  private final Map<String, String> faults = new ConcurrentHashMap<>();
  private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final SmtpSettings.Tls tls;

  ScriptedSmtp(SmtpSettings.Tls tls) throws IOException {
    this.tls = tls;
    Thread.ofPlatform().daemon().start(() -> {
      while (!server.isClosed()) {
        try (Socket client = server.accept()) {
          converse(tls == SmtpSettings.Tls.IMPLICIT ? secure(client) : client, true);
        } catch (IOException hungUp) {
          // On to the next client.
        }
      }
    });
  }

  int port() {
    return server.getLocalPort();
  }

  /** Answers a line, the next time it comes, in another way. */
  void once(String line, String reply) {
    faults.put(line, reply);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void converse(Socket client, boolean greet) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
    List<String> recipients = new ArrayList<>();
    boolean needsTls = tls == SmtpSettings.Tls.STARTTLS && !(client instanceof SSLSocket);
    boolean inData = false;
    if (greet) {
      say(client, "220 ready");
    }
    for (String line = in.readLine(); line != null && !line.equals("QUIT"); line = in.readLine()) {
      if (inData && !line.equals(".")) {
        continue;
      }
      String reply = Objects.requireNonNullElse(faults.remove(line), usualReply(line, needsTls));
      inData = reply.startsWith("354");
      if (line.startsWith("RCPT") && reply.startsWith("2")) {
        recipients.add(line.replaceAll(".*<|>", ""));
      } else if (line.equals(".") && !reply.matches("[45].*")) {
        delivered.addAll(recipients);
      }
      if (reply.equals(DROP)) {
        return;
      }
      if (!reply.equals(SILENCE)) {
        say(client, reply);
      }
      if (line.equals("STARTTLS")) {
        converse(secure(client), false);
        return;
      }
    }
  }

  private static String usualReply(String line, boolean needsTls) {
    return switch (line.split(" ", 2)[0]) {
      case "EHLO" -> needsTls ? "250-hello\r\n250 STARTTLS" : "250 hello";
      case "STARTTLS" -> "220 go on";
      case "DATA" -> "354 go on";
      default -> needsTls ? "530 STARTTLS first" : "250 ok";
    };
  }

  private static Socket secure(Socket client) throws IOException {
    return TestCertificate.sockets().createSocket(client, null, true);
  }

  private static void say(Socket client, String reply) throws IOException {
    client.getOutputStream().write((reply + "\r\n").getBytes(UTF_8));
  }
}
