package dev.rondo.integrations.smtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rondo.deliveries.MailOutbox;
import dev.rondo.deliveries.Sender;
import dev.rondo.deliveries.TestLedger;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.TestCertificate;
import dev.rondo.integrations.smtp.SmtpSettings.Tls;
import dev.rondo.markup.Mailbox;
import dev.rondo.testing.TestMail;
import dev.rondo.work.Cancelled;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SmtpServerTest {
  private static final String A = "a@example.com";
  private static final String B = "b@example.com";
  private static final String C = "c@example.com";
  private static final SmtpType TRUSTING = new SmtpType(TestCertificate::sockets);

  @AutoClose
  private static final TestLedger test = new TestLedger();

  @AutoClose
  private final ScriptedSmtp smtp = new ScriptedSmtp(Tls.NONE);

  private final Sender sender = test.start();

  SmtpServerTest() throws IOException {}

  @Test
  void aRecipientWhoIsPutOffOnceStillGetsExactlyOneMail() {
    smtp.once("RCPT TO:<" + B + ">", "451 try later");
    send(sender);
    assertThat(smtp.delivered).containsExactly(A, C, B);
    assertThat(test.entries(sender)).containsExactly(A + " sent", B + " sent", C + " sent");
  }

  @Test
  void aRefusedRecipientIsNamedAndTheOthersAreServed() {
    smtp.once("RCPT TO:<" + B + ">", "550 no such user");
    assertThatThrownBy(() -> send(sender))
        .hasMessage(B + ": localhost:" + smtp.port()
            + " refused the address (550 no such user). 2 of 3 recipients got it.");
    assertThat(smtp.delivered).containsExactly(A, C);
    assertThat(test.entries(sender)).containsExactly(A + " sent", B + " failed", C + " sent");
  }

  @Test
  void aConnectionLostAfterTheDataIsUnknownAndNeverResent() {
    smtp.once(".", ScriptedSmtp.DROP);
    assertThatThrownBy(() -> send(sender)).hasMessageContaining("may or may not");
    assertThatThrownBy(() -> send(test.resume(sender))).hasMessageContaining("may or may not");
    assertThat(smtp.delivered).containsExactly(A, B, C);
    assertThat(test.entries(sender))
        .containsExactly(A + " unknown", B + " unknown", C + " unknown");
  }

  @ParameterizedTest
  @CsvSource({
    "RCPT TO:<b@example.com>, drop",
    "DATA, drop",
    "DATA, 451 busy",
    "., 452 full",
    "MAIL FROM:<reports@example.com>, 421 closing"
  })
  void anyOtherPassingFaultIsRetried(String line, String reply) {
    smtp.once(line, reply);
    send(sender);
    assertThat(smtp.delivered).containsExactly(A, B, C);
    assertThat(test.pauses).hasSize(1);
  }

  @Test
  void cancellingEndsTheWaitForASilentServer() {
    smtp.once(".", ScriptedSmtp.SILENCE);
    CompletableFuture<Void> sending =
        CompletableFuture.runAsync(() -> send(sender), Thread::startVirtualThread);
    await().until(() -> !smtp.delivered.isEmpty());
    sender.cancellation().cancel();
    assertThatThrownBy(sending::join).hasCauseInstanceOf(Cancelled.class);
    assertThat(test.entries(sender)).allMatch(entry -> entry.endsWith("unknown"));
  }

  @ParameterizedTest
  @EnumSource(names = {"STARTTLS", "IMPLICIT"})
  void tlsNeedsATrustedCertificateForTheHost(Tls tls) throws IOException {
    try (ScriptedSmtp secure = new ScriptedSmtp(tls)) {
      new MailOutbox(test.ledger).send(sender, server(TRUSTING, "localhost", secure, tls), mail());
      assertThat(secure.delivered).containsExactly(A, B, C);
      assertThatThrownBy(server(TRUSTING, "127.0.0.1", secure, tls)::test)
          .hasMessageContaining("certificate");
      assertThatThrownBy(server(new SmtpType(), "localhost", secure, tls)::test)
          .hasMessageContaining("certificate");
    }
  }

  @Test
  void starttlsNeverFallsBackToPlainText() {
    assertThatThrownBy(server(TRUSTING, "localhost", smtp, Tls.STARTTLS)::test)
        .hasMessageContaining("does not offer STARTTLS");
  }

  @Test
  void theTestSignsIn() {
    try (TestMail mail = new TestMail()) {
      mail.account("reports@example.com", "p@ss: wörd%41+/");
      Map<String, Object> settings = new HashMap<>(mail.integration());
      settings.putAll(Map.of("user", "reports@example.com", "password", "p@ss: wörd%41+/"));
      assertThat(new SmtpType().connect(new Fields(settings)).test())
          .endsWith("signed in as reports@example.com.");
      settings.put("password", "wrong-password");
      assertThatThrownBy(new SmtpType().connect(new Fields(settings))::test)
          .hasMessageContaining("refused the sign-in with code 535");
    }
  }

  private void send(Sender from) {
    new MailOutbox(test.ledger).send(from, server(TRUSTING, "localhost", smtp, Tls.NONE), mail());
  }

  private static Mail mail() {
    return new Mail(
        "",
        Mailbox.parse(A + "," + B),
        List.of(),
        Mailbox.parse(C),
        List.of(),
        "Subject",
        "a\n.\nb",
        "<p>a</p>",
        List.of());
  }

  private static SmtpServer server(SmtpType type, String host, ScriptedSmtp smtp, Tls tls) {
    return type.connect(new Fields(
        Map.of("host", host, "port", smtp.port(), "tls", tls.name(), "from", TestMail.FROM)));
  }
}
