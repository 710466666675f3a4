package dev.rondo.integrations.slack;

import dev.rondo.formats.Fields;
import dev.rondo.integrations.IntegrationField;
import dev.rondo.integrations.IntegrationType;
import dev.rondo.integrations.http.HttpCaller;
import dev.rondo.integrations.http.HttpService;
import dev.rondo.markup.HeaderEncoding;
import java.util.List;
import java.util.Map;

/** The integration type {@code slack}. */
public final class SlackType implements IntegrationType<SlackWorkspace> {
  private static final String SLACK = "https://slack.com/api";

  private final HttpCaller caller;

  public SlackType(HttpCaller caller) {
    this.caller = caller;
  }

  @Override
  public String name() {
    return "slack";
  }

  @Override
  public String title() {
    return "Slack";
  }

  @Override
  public List<IntegrationField> fields() {
    return List.of(
        IntegrationField.required(
            "bot_token",
            "Bot token",
            IntegrationField.Kind.SECRET,
            "xoxb-…",
            "From OAuth & Permissions of your Slack app. Scopes: chat:write, files:write, channels:read, channels:history, groups:read, groups:history."),
        IntegrationField.optional(
            "signing_secret",
            "Signing secret",
            IntegrationField.Kind.SECRET,
            "",
            "Not needed for posting."),
        IntegrationField.optional(
            "app_token",
            "App token",
            IntegrationField.Kind.SECRET,
            "xapp-…",
            "Not needed for posting."),
        IntegrationField.optional(
            "base_url",
            "Base URL",
            IntegrationField.Kind.TEXT,
            SLACK,
            "Only for a proxy or GovSlack."));
  }

  @Override
  public SlackWorkspace connect(Fields settings) {
    String token = HeaderEncoding.oneLine(settings.text("bot_token"));
    return new SlackWorkspace(new SlackApi(new HttpService(
        caller,
        settings.optionalText("base_url").orElse(SLACK),
        Map.of("Authorization", "Bearer " + token))));
  }
}
