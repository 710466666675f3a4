package dev.rondo.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;

/** How a command ended. */
record Ending(int status, String out, String err) {
  /** Runs a command in this JVM. */
  static Ending of(Map<String, String> settings, String... arguments) {
    return of(settings, new Interruption(), arguments);
  }

  static Ending of(Map<String, String> settings, Interruption interruption, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err));
    int status = Main.execute(settings, terminal, interruption, arguments);
    return new Ending(status, out.toString(), err.toString());
  }

  /** The output of a command that succeeded. */
  String success() {
    assertThat(status).as(out + err).isZero();
    return out;
  }

  /** The one line of a command that failed. */
  String complaint() {
    assertThat(status).as(out + err).isNotZero();
    assertThat(err.lines()).hasSize(1);
    return err.strip();
  }
}
