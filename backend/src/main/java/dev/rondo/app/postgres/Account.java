package dev.rondo.app.postgres;

import static dev.rondo.errors.Failure.conflict;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Who PostgreSQL runs as. It refuses to run as root, so root has two ways to stand aside. */
enum Account {
  /** The ordinary user who started Rondo. */
  SAME(List.of()),

  /** Root in a user namespace, where it has no privileges and its files stay its own. */
  NAMESPACE(List.of("unshare", "--user")),

  /**
   * For containers that forbid user namespaces: the user nobody, keeping the one capability that it
   * needs to pass through root's private folders, which keep nobody's other processes out.
   */
  NOBODY(List.of(
      "setpriv",
      "--reuid=65534",
      "--regid=65534",
      "--clear-groups",
      "--securebits=+no_setuid_fixup",
      "--inh-caps=-all,+dac_override",
      "--ambient-caps=+dac_override"));

  private static final int NOBODY_ID = 65_534;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> prefix;

  Account(List<String> prefix) {
    this.prefix = prefix;
  }

  /** The first that can work in the folder. Root stays out of another user's. */
  static Account choose(Path folder) throws IOException {
    if (!isRoot()) {
      return SAME;
    }
    if (!Files.getAttribute(folder, "unix:uid").equals(0)) {
      throw conflict("%s belongs to %s. Start Rondo as that user.", folder, Files.getOwner(folder));
    }
    return Stream.of(NAMESPACE, NOBODY)
        .filter(account -> account.reaches(folder))
        .findFirst()
        .orElseThrow(() -> conflict("PostgreSQL does not run as root, and neither unshare nor"
            + " setpriv works here. Start Rondo as an ordinary user, or set DATABASE_URL."));
  }

  static boolean isRoot() {
    UnixSystem system = new UnixSystem();
    // Some JDKs give the id 0 to a user who has no name.
    return system.getUid() == 0 && system.getUsername() != null;
  }

  boolean reaches(Path folder) {
    return Command.run(command("ls", folder.toString())).succeeded();
  }

  List<String> command(String... words) {
    return Stream.concat(prefix.stream(), Stream.of(words)).toList();
  }

  /** Hands a cluster to this account, since the last start may have used the other way. */
  void own(Path cluster) throws IOException {
    Integer owner = this == NOBODY ? NOBODY_ID : 0;
    if (this == SAME || Files.getAttribute(cluster, "unix:uid").equals(owner)) {
      return;
    }
    // The top folder changes last, so an interrupted change is taken up again.
    try (Stream<Path> tree = Files.walk(cluster)) {
      for (Path path : tree.toList().reversed()) {
        Files.setAttribute(path, "unix:uid", owner, LinkOption.NOFOLLOW_LINKS);
      }
    }
  }
}
