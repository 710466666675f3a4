package dev.rondo.app.cli;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.errors.Failure;
import dev.rondo.integrations.http.AllowedHosts;
import dev.rondo.secrets.Vault;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings in the environment, each checked as it is read. An empty one counts as unset. */
final class Settings {
  /** A name and its secret. */
  record Login(String name, String secret) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final List<String> SSL_MODES =
      List.of("disable", "allow", "prefer", "require", "verify-ca", "verify-full");

  private final Map<String, String> environment;

  Settings(Map<String, String> environment) {
    this.environment = environment;
  }

  /** @param option wins over the setting */
  Path dataFolder(@Nullable String option) {
    if (option != null && option.isBlank()) {
      throw badInput("--data needs a folder.");
    }
    String folder = option != null ? option : text("RONDO_DATA").orElse("~/.rondo");
    // No shell expands the tilde in --data=~/rondo or in a file of settings.
    if (folder.equals("~") || folder.startsWith("~/")) {
      folder = text("HOME").orElse(System.getProperty("user.home")) + folder.substring(1);
    }
    try {
      return Path.of(folder).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw badInput("Java cannot name the folder %s in this locale. Set LC_ALL=C.UTF-8.", folder);
    }
  }

  Optional<DatabaseUrl> databaseUrl() {
    return read("DATABASE_URL", text -> {
      DatabaseUrl url = DatabaseUrl.parse(text);
      if (url.user().isEmpty()) {
        throw badInput("name a user, as in postgres://user:password@host:5432/database.");
      }
      if (!SSL_MODES.contains(url.options().getOrDefault("sslmode", "prefer"))) {
        throw badInput("sslmode must be one of %s.", String.join(", ", SSL_MODES));
      }
      return url;
    });
  }

  Optional<Vault> vault() {
    return text("RONDO_SECRET_KEY").map(Vault::new);
  }

  Optional<String> publicUrl() {
    return read("RONDO_PUBLIC_URL", Settings::webAddress);
  }

  String allowedHosts() {
    String list = text("RONDO_ALLOW_HOSTS").orElse("");
    AllowedHosts.parse(list);
    return list;
  }

  Optional<Login> firstAdmin() {
    Optional<String> email = text("RONDO_ADMIN_EMAIL");
    Optional<String> password = text("RONDO_ADMIN_PASSWORD");
    if (email.isPresent() != password.isPresent()) {
      throw badInput("set both RONDO_ADMIN_EMAIL and RONDO_ADMIN_PASSWORD, or neither.");
    }
    return email.map(name -> new Login(name, password.orElseThrow()));
  }

  /** The server that client commands talk to, and their token. */
  Optional<Login> server() {
    return read("RONDO_URL", Settings::webAddress)
        .map(url -> new Login(
            url,
            text("RONDO_TOKEN")
                .map(String::strip)
                .filter(token -> token.matches("[\\w.-]+"))
                .orElseThrow(() ->
                    badInput("RONDO_URL needs RONDO_TOKEN: a token from Settings, API tokens."))));
  }

  /** Never quotes the text, which may hold a password. */
  private static String webAddress(String text) {
    Failure malformed = badInput("it must look like https://rondo.example.com.");
    try {
      URI url = new URI(text.strip());
      if (!List.of("http", "https").contains(String.valueOf(url.getScheme()))
          || url.getHost() == null
          || url.getPort() > 65_535
          || url.getRawUserInfo() != null
          || url.getRawQuery() != null
          || url.getRawFragment() != null) {
        throw malformed;
      }
      return url.toString().replaceAll("/+$", "");
    } catch (URISyntaxException e) {
      throw malformed;
    }
  }

  private <T> Optional<T> read(String name, Function<String, T> reader) {
    try {
      return text(name).map(reader);
    } catch (Failure e) {
      throw badInput("%s: %s", name, e.getMessage());
    }
  }

  private Optional<String> text(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }
}
