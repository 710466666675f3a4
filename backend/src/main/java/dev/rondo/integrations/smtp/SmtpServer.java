package dev.rondo.integrations.smtp;

import dev.rondo.errors.Failure;
import dev.rondo.integrations.IntegrationClient;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancellation;
import io.vertx.core.Promise;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A mail server that an admin has set up. */
public final class SmtpServer implements IntegrationClient {
  /** Hosted mail services refuse more than a few connections at once. */
  private static final int CONNECTIONS = 3;

  /** Ends a conversation with a server that stops reading, which no socket timeout notices. */
  private static final Duration LONGEST_CONVERSATION = Duration.ofMinutes(10);

  private final SmtpSettings settings;
  private final Session session;

  /** Platform threads, as Angus Mail waits inside monitors, which pins a virtual one on JDK 21. */
  private final ThreadPoolExecutor conversations = new ThreadPoolExecutor(
      CONNECTIONS,
      CONNECTIONS,
      30,
      TimeUnit.SECONDS,
      new LinkedBlockingQueue<>(),
      Thread.ofPlatform().daemon().name("smtp-", 0).factory());

  SmtpServer(SmtpSettings settings) {
    this.settings = settings;
    this.session = SmtpConversation.session(settings);
    conversations.allowCoreThreadTimeOut(true);
  }

  /**
   * Makes one attempt to hand a mail over for some of its recipients.
   *
   * @param key becomes the Message-ID, so that every recipient gets the same mail
   * @return the reason for each of them who did not get it
   * @throws Failure when it reached none of them
   */
  public Map<String, Failure> send(
      Mail mail, List<String> recipients, String key, Cancellation cancellation) {
    MimeMail message;
    try {
      message =
          new MimeMail(session, settings.from(), mail, "<" + key + "@" + settings.domain() + ">");
    } catch (MessagingException | IOException e) {
      throw new IllegalStateException("A checked mail could not be written as MIME", e);
    }
    return converse(cancellation, conversation -> conversation.send(message, recipients));
  }

  @Override
  public String test() {
    return converse(new Cancellation(), conversation -> {
      boolean signedIn = !settings.user().isEmpty() && conversation.supportsExtension("AUTH");
      return "Reached " + settings
          + (signedIn ? " and signed in as " + settings.user() + "." : ", with no sign-in.");
    });
  }

  private <T> T converse(Cancellation cancellation, Function<SmtpConversation, T> talk) {
    SmtpConversation conversation = new SmtpConversation(session, settings);
    Promise<T> result = Promise.promise();
    Runnable task = () -> {
      CompletableFuture<Boolean> overdue = new CompletableFuture<Boolean>()
          .completeOnTimeout(true, LONGEST_CONVERSATION.toSeconds(), TimeUnit.SECONDS);
      var unused = overdue.thenRun(conversation::abort);
      try {
        conversation.open();
        result.complete(talk.apply(conversation));
      } catch (RuntimeException | Error e) {
        result.fail(e);
      } finally {
        conversation.quit();
        overdue.complete(false);
      }
    };
    conversations.execute(task);
    try (Cancellation.Registration unusedRegistration = cancellation.onCancel(() -> {
      conversation.abort();
      if (conversations.remove(task)) {
        result.fail(Setback.passing("the mail was cancelled before it left."));
      }
    })) {
      return result.future().await();
    }
  }
}
