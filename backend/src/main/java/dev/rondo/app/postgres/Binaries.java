package dev.rondo.app.postgres;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;

import dev.rondo.app.files.PrivateFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tukaani.xz.XZInputStream;

/** The PostgreSQL programs that the jar carries. */
final class Binaries {
  private Binaries() {}

  /** Unpacks them into the folder unless they are there, and gives their {@code bin} folder. */
  static Path unpackInto(Path folder) throws IOException {
    URL archive = requireForThisPlatform();
    // The archive does not name its release, and its size tells one from the next.
    Path home = folder.resolve("programs-" + archive.openConnection().getContentLengthLong());
    if (!Files.exists(home)) {
      Path draft = Files.createTempDirectory(folder, Cluster.DRAFT);
      try (InputStream tar = new XZInputStream(new BufferedInputStream(archive.openStream()))) {
        Command unpack = Command.run(List.of("tar", "-xof", "-", "-C", draft.toString()), tar);
        if (!unpack.succeeded()) {
          throw conflict("cannot unpack PostgreSQL into %s: %s", folder, unpack.reason());
        }
      }
      PrivateFiles.publish(draft, home);
    }
    return home.resolve("bin");
  }

  static URL requireForThisPlatform() {
    return archive(System.getProperty("os.name"), System.getProperty("os.arch"));
  }

  static URL archive(String system, String processor) {
    String name = "/postgres-%s-%s.txz"
        .formatted(
            system.startsWith("Mac") ? "darwin" : system.toLowerCase(Locale.ROOT),
            switch (processor) {
              case "amd64" -> "x86_64";
              case "aarch64" -> "arm_64";
              default -> processor;
            });
    URL archive = Binaries.class.getResource(name);
    if (archive == null) {
      throw badInput(
          "this build has no embedded PostgreSQL for %s on %s. Set DATABASE_URL to a server of"
              + " your own, version 15 or later.",
          system, processor);
    }
    return archive;
  }
}
