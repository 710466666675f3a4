package dev.rondo.app.files;

import static dev.rondo.errors.Failure.conflict;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.rondo.errors.Failure;
import dev.rondo.secrets.Vault;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;

/**
 * The folder with the secret key and the embedded database. One server uses it, and any commands.
 */
public final class DataFolder implements AutoCloseable {
  /** Bytes of the lock file: one that the server holds, and one for generating the key. */
  private static final int SERVER = 0;

  private static final int KEY = 1;

  private final Path path;
  private final FileChannel locks;

  public DataFolder(Path path) throws IOException {
    this.path = PrivateFiles.folder(path);
    this.locks = FileChannel.open(this.path.resolve("lock"), CREATE, WRITE);
  }

  /** Lasts until this is closed or the process ends, however it ends. */
  public void claimForServer() throws IOException {
    if (locks.tryLock(SERVER, 1, false) == null) {
      throw conflict(
          "the data folder %s is in use by another Rondo server. Stop it, or choose another folder"
              + " with --data.",
          path);
    }
  }

  public Vault vault() throws IOException {
    try (FileLock turn = locks.lock(KEY, 1, false)) {
      return new Vault(PrivateFiles.secret(keyFile()));
    } catch (Failure tooShort) {
      throw conflict("%s is damaged. Put it back from a backup of the data folder.", keyFile());
    }
  }

  public Path keyFile() {
    return path.resolve("secret-key");
  }

  public static Path postgresIn(Path path) {
    return path.resolve("postgres");
  }

  @Override
  public void close() throws IOException {
    locks.close();
  }
}
