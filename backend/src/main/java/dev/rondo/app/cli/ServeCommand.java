package dev.rondo.app.cli;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;

import dev.rondo.app.Node;
import dev.rondo.app.Services;
import dev.rondo.app.cli.Settings.Login;
import dev.rondo.errors.Failure;
import dev.rondo.http.PublicUrl;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Start the server, until Ctrl-C.")
final class ServeCommand implements Callable<Integer> {
  private static final Duration DATABASE_CHECK = Duration.ofSeconds(2);

  @Option(names = "--sample", description = "Load the sample first, unless it has been loaded.")
  private boolean sample;

  @Option(
      names = "--host",
      paramLabel = "H",
      description = "The address to listen on, or 0.0.0.0 for all. Default: ${DEFAULT-VALUE}.")
  private String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The port, or 0 for any free one. Default: ${DEFAULT-VALUE}.")
  private int port = 8080;

  @Mixin
  private DataOption data = new DataOption();

  private final Settings settings;
  private final Terminal terminal;
  private final Interruption interruption;

  ServeCommand(Settings settings, Terminal terminal, Interruption interruption) {
    this.settings = settings;
    this.terminal = terminal;
    this.interruption = interruption;
  }

  @Override
  public Integer call() throws IOException {
    Optional<Login> admin = settings.firstAdmin();
    try (Workspace workspace = new Workspace(settings, data)) {
      requireFreePort();
      workspace.claimForServer();
      Services services = workspace.open(sample, terminal);
      admin.ifPresent(login -> addAdmin(services, login));
      if (!interruption.isRaised()) {
        serve(workspace, services);
      }
    }
    return 0;
  }

  private void serve(Workspace workspace, Services services) throws IOException {
    try (Node node = start(services)) {
      PublicUrl bound = new PublicUrl(null);
      bound.boundTo(host, node.port());
      String reachedAt = services.publicUrl().of("");
      terminal.say("Rondo is running at " + bound.of("")
          + (reachedAt.equals(bound.of("")) ? "" : "\nIts public address is " + reachedAt));
      services.setup().link().ifPresent(link -> terminal.say("Create the first admin at " + link));
      while (!interruption.comesWithin(DATABASE_CHECK)) {
        if (workspace.reviveDatabase()) {
          terminal.note("The embedded PostgreSQL had stopped, and was started again.");
        }
      }
      terminal.say("Stopping.");
    }
  }

  private Node start(Services services) {
    try {
      return Node.start(services, host, port);
    } catch (Exception e) {
      // The port can be taken while the database starts, and Vert.x throws this undeclared.
      if (e instanceof BindException taken) {
        throw cannotListen(taken);
      }
      throw e;
    }
  }

  private void requireFreePort() {
    if (port < 0 || port > 65_535) {
      throw badInput("--port must be from 0 to 65535.");
    }
    @SuppressWarnings("AddressSelection") // The server too listens on the first address.
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (host.isBlank() || address.isUnresolved()) {
      throw badInput("--host \"%s\" is no known name or address. Try 127.0.0.1 or 0.0.0.0.", host);
    }
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(address);
    } catch (IOException e) {
      throw cannotListen(e);
    }
  }

  private Failure cannotListen(IOException e) {
    return String.valueOf(e.getMessage()).contains("in use")
        ? conflict("port %s is in use. Choose another with --port.", port)
        : badInput(
            "cannot listen on %s, port %s: %s. Check --host and --port.",
            host, port, e.getMessage());
  }

  private static void addAdmin(Services services, Login login) {
    try {
      services.setup().ensureAdmin(login.name(), login.secret());
    } catch (Failure e) {
      throw badInput("RONDO_ADMIN_EMAIL and RONDO_ADMIN_PASSWORD: %s", e.getMessage());
    }
  }
}
