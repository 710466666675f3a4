package dev.rondo.integrations.smtp;

import dev.rondo.markup.Mailbox;
import javax.net.ssl.SSLSocketFactory;

/**
 * Where a mail server is and how to sign in.
 *
 * @param user empty when the server needs no sign-in
 * @param trust decides which certificates are accepted
 */
record SmtpSettings(
    String host,
    int port,
    Tls tls,
    String user,
    String password,
    Mailbox from,
    SSLSocketFactory trust) {
  enum Tls {
    STARTTLS(587),
    IMPLICIT(465),
    NONE(25);

    final int usualPort;

    Tls(int usualPort) {
      this.usualPort = usualPort;
    }
  }

  String domain() {
    return from.address().substring(from.address().lastIndexOf('@') + 1);
  }

  /** The host and port, and no secret. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
