package dev.rondo.integrations.smtp;

import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.IntegrationField;
import dev.rondo.integrations.IntegrationType;
import dev.rondo.markup.Mailbox;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLSocketFactory;

/** The integration type {@code smtp}. */
public final class SmtpType implements IntegrationType<SmtpServer> {
  private final Supplier<SSLSocketFactory> trust;

  /** Trusts the certificates that the JVM trusts. */
  public SmtpType() {
    this(() -> (SSLSocketFactory) SSLSocketFactory.getDefault());
  }

  SmtpType(Supplier<SSLSocketFactory> trust) {
    this.trust = trust;
  }

  @Override
  public String name() {
    return "smtp";
  }

  @Override
  public String title() {
    return "Email (SMTP)";
  }

  @Override
  public List<IntegrationField> fields() {
    return List.of(
        IntegrationField.required(
            "host", "Host", IntegrationField.Kind.TEXT, "smtp.example.com", ""),
        IntegrationField.choice(
            "tls",
            "Encryption",
            "With none, the password and the mail travel in the open.",
            "starttls",
            "implicit",
            "none"),
        IntegrationField.optional(
            "port",
            "Port",
            IntegrationField.Kind.NUMBER,
            "587",
            "By default 587 for starttls, 465 for implicit and 25 for none."),
        IntegrationField.optional(
            "user",
            "User",
            IntegrationField.Kind.TEXT,
            "reports@example.com",
            "Leave it empty if the server needs no sign-in."),
        IntegrationField.optional("password", "Password", IntegrationField.Kind.SECRET, "", ""),
        IntegrationField.required(
            "from", "From", IntegrationField.Kind.TEXT, "Reports <reports@example.com>", ""));
  }

  @Override
  public SmtpServer connect(Fields settings) {
    String host = settings.text("host").strip();
    if (!host.matches("[\\w.-]+|[0-9A-Fa-f]*(:[0-9A-Fa-f]*){2,7}")) {
      throw new FieldFailure(
          "host", "\"host\" must be a name such as smtp.example.com, with no scheme or port.");
    }
    List<Mailbox> from = Mailbox.parse(settings.text("from"));
    if (from.size() != 1) {
      throw new FieldFailure(
          "from", "\"from\" must be one address, such as Reports <reports@example.com>.");
    }
    SmtpSettings.Tls tls =
        settings.optionalChoice("tls", SmtpSettings.Tls.class).orElse(SmtpSettings.Tls.STARTTLS);
    String user = settings.optionalText("user").orElse("").strip();
    return new SmtpServer(new SmtpSettings(
        host,
        settings.integer("port", 1, 65_535, tls.usualPort),
        tls,
        user,
        user.isEmpty() ? "" : settings.text("password"),
        from.getFirst(),
        trust.get()));
  }
}
