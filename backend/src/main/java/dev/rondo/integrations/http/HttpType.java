package dev.rondo.integrations.http;

import dev.rondo.formats.Fields;
import dev.rondo.integrations.IntegrationField;
import dev.rondo.integrations.IntegrationType;
import dev.rondo.markup.HeaderEncoding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The integration type {@code http}. */
public final class HttpType implements IntegrationType<HttpService> {
  private final HttpCaller caller;

  public HttpType(HttpCaller caller) {
    this.caller = caller;
  }

  @Override
  public String name() {
    return "http";
  }

  @Override
  public String title() {
    return "HTTP API";
  }

  @Override
  public List<IntegrationField> fields() {
    return List.of(
        IntegrationField.required(
            "base_url",
            "Base URL",
            IntegrationField.Kind.TEXT,
            "https://api.example.com/v1",
            "API blocks add their path to it. It may be on a private network."),
        IntegrationField.optional(
            "headers",
            "Headers",
            IntegrationField.Kind.SECRET_MAP,
            "Authorization",
            "Sent to this host only, and never shown again."));
  }

  @Override
  public HttpService connect(Fields settings) {
    Fields named = new Fields(settings.map("headers"));
    Map<String, String> headers = new LinkedHashMap<>();
    for (String name : named.values().keySet()) {
      HttpCall.checkHeaderName(name);
      headers.put(name, HeaderEncoding.oneLine(named.text(name)));
    }
    return new HttpService(caller, settings.text("base_url"), headers);
  }
}
