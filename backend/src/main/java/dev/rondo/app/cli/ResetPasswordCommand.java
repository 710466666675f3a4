package dev.rondo.app.cli;

import dev.rondo.access.User;
import dev.rondo.access.Users;
import dev.rondo.secrets.Vault;
import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "reset-password",
    description = {
      "Give a user a new random password, and print it.",
      "Their sign-ins end, and their API tokens keep working."
    })
final class ResetPasswordCommand implements Callable<Integer> {
  @Parameters(paramLabel = "EMAIL", description = "The user's email address.")
  private String email = "";

  @Mixin
  private DataOption data = new DataOption();

  private final Settings settings;
  private final Terminal terminal;

  ResetPasswordCommand(Settings settings, Terminal terminal) {
    this.settings = settings;
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (Workspace workspace = new Workspace(settings, data)) {
      workspace.requireExisting();
      Users users = workspace.open(false, terminal).users();
      User user = users.get(email);
      String password = HexFormat.of().formatHex(Vault.randomBytes(12));
      users.resetPassword(user, password);
      terminal.note("The new password of " + user.email() + " is:");
      terminal.say(password);
      if (user.disabled()) {
        terminal.note("The account is disabled. An admin must enable it before it can sign in.");
      }
    }
    return 0;
  }
}
