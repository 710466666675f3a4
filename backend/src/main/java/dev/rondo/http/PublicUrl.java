package dev.rondo.http;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The address that people reach this server at. It is known only once the port is bound. */
public final class PublicUrl {
  private final AtomicReference<@Nullable String> base;

  /** @param configured the setting, which wins over the bound address */
  public PublicUrl(@Nullable String configured) {
    base = new AtomicReference<>(configured == null ? null : configured.replaceAll("/+$", ""));
  }

  public void boundTo(String host, int port) {
    String name = host.equals("0.0.0.0") || host.equals("::") ? "localhost" : host;
    base.compareAndSet(
        null, "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + port);
  }

  /** @param path starts with a slash, or is empty for the base itself */
  public String of(String path) {
    return Objects.requireNonNullElse(base.get(), "http://127.0.0.1:8080") + path;
  }

  public boolean isSecure() {
    return of("").startsWith("https:");
  }
}
