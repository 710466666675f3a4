package dev.rondo.app.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.rondo.secrets.Vault;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** Files and folders that only their owner may read, and that appear whole or not at all. */
public final class PrivateFiles {
  private static final boolean POSIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

  private PrivateFiles() {}

  /** Makes the folder if it is missing, and gives its path without links. */
  public static Path folder(Path folder) throws IOException {
    if (POSIX) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
    return folder.toRealPath();
  }

  /** The secret in a file, generated when there is none. The caller holds a lock on the folder. */
  public static String secret(Path file) throws IOException {
    if (!Files.exists(file)) {
      write(file, Vault.randomToken());
    }
    return Files.readString(file, UTF_8).strip();
  }

  public static void write(Path file, String line) throws IOException {
    // Temporary files are made with mode 0600.
    Path draft = Files.createTempFile(file.getParent(), file.getFileName() + ".", ".new");
    Files.writeString(draft, line + "\n", UTF_8);
    try (FileChannel channel = FileChannel.open(draft, WRITE)) {
      channel.force(true);
    }
    publish(draft, file);
  }

  /** Renames a finished file or folder, in a way that outlasts a power cut. */
  public static void publish(Path draft, Path target) throws IOException {
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    if (POSIX) {
      try (FileChannel parent = FileChannel.open(target.getParent(), READ)) {
        parent.force(true);
      }
    }
  }

  /** Deletes a file or a whole folder, without following links. */
  public static void delete(Path path) throws IOException {
    try (Stream<Path> tree = Files.walk(path)) {
      for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(each);
      }
    }
  }
}
