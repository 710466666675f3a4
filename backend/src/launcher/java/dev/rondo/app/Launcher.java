package dev.rondo.app;

/** The jar's entry point. It is compiled for Java 8, so that an old Java can say that it is old. */
public final class Launcher {
  private static final int OLDEST_JAVA = 21;

  private Launcher() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    String version = System.getProperty("java.specification.version").replaceFirst("^1\\.", "");
    if (Integer.parseInt(version) < OLDEST_JAVA) {
      System.err.printf(
          "rondo: this is Java %s, in %s. Rondo needs %d or later.%n",
          version, System.getProperty("java.home"), OLDEST_JAVA);
      System.exit(1);
    }
    Class.forName("dev.rondo.app.cli.Main")
        .getMethod("main", String[].class)
        .invoke(null, (Object) arguments);
  }
}
