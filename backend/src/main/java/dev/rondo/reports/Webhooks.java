package dev.rondo.reports;

import static dev.rondo.errors.Failure.notFound;
import static dev.rondo.errors.Failure.unauthorized;

import dev.rondo.db.Database;
import dev.rondo.http.PublicUrl;
import dev.rondo.http.Routes;
import dev.rondo.secrets.Vault;
import org.jspecify.annotations.Nullable;

/** The secret URL that starts a report. Its token is stored encrypted and outlives edits. */
public final class Webhooks {
  private final Database db;
  private final Vault vault;
  private final PublicUrl publicUrl;

  public Webhooks(Database db, Vault vault, PublicUrl publicUrl) {
    this.db = db;
    this.vault = vault;
    this.publicUrl = publicUrl;
  }

  /** @throws Failure unless the token is the report's and its webhook is on */
  public void admit(Report report, String offered) {
    if (!Vault.matches(token(report), offered)) {
      throw unauthorized(
          "the webhook's token is missing or wrong. Copy the URL from the report's page.");
    }
    if (!report.webhook()) {
      throw notFound("this report's webhook is off. Set \"webhook: true\" in the report.");
    }
  }

  /** Null while the webhook is off. */
  @Nullable
  String url(Report report) {
    return report.webhook()
        ? publicUrl.of(Routes.API + "/report/" + report.id() + "/webhook?token=" + token(report))
        : null;
  }

  void rotate(Report report) {
    db.update(
        "update reports set sealed_webhook_token = $2 where id = $1",
        report.id(),
        newSealedToken(report.id()));
  }

  String newSealedToken(String reportId) {
    return vault.seal(Report.resource(reportId).toString(), Vault.randomToken());
  }

  private String token(Report report) {
    return vault.open(Report.resource(report.id()).toString(), report.sealedWebhookToken());
  }
}
