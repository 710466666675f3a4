package dev.rondo.app.postgres;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.rondo.app.files.PrivateFiles;
import dev.rondo.db.DatabaseUrl;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A share in the PostgreSQL server of a folder. The first process to open it starts the server, or
 * adopts the one that a killed process left, and the last to close it stops the server. Shares are
 * file locks, which end with their process however it ends; a process holds one at a time.
 */
public final class EmbeddedPostgres implements AutoCloseable {
  /** The byte of the lock file that is held while a process starts, joins or leaves. */
  private static final int TURN = 0;

  /** The byte that every process holds, shared, while it uses the server. */
  private static final int USE = 1;

  private final Cluster cluster;
  private final FileChannel locks;
  private final FileLock share;
  private final DatabaseUrl url;

  private EmbeddedPostgres(Cluster cluster, FileChannel locks) throws IOException {
    this.cluster = cluster;
    this.locks = locks;
    this.url = cluster.url();
    this.share = locks.lock(USE, 1, true);
  }

  public static boolean existsIn(Path folder) {
    return Files.exists(folder.resolve(Cluster.DATA));
  }

  public static EmbeddedPostgres open(Path folder) throws IOException {
    Binaries.requireForThisPlatform();
    Path home = PrivateFiles.folder(folder);
    return open(home, Account.choose(home));
  }

  static EmbeddedPostgres open(Path home, Account account) throws IOException {
    // PostgreSQL's own programs pass their paths through a shell, inside double quotes.
    if (home.toString().matches("(?s).*[\"$`\\\\\n].*")) {
      throw badInput(
          "PostgreSQL cannot work in %s. Choose a data folder without \", $, ` or \\ in its path.",
          home);
    }
    Cluster cluster = new Cluster(home, account);
    FileChannel locks = FileChannel.open(home.resolve("lock"), CREATE, READ, WRITE);
    try (FileLock turn = locks.lock(TURN, 1, false)) {
      if (!cluster.isServing()) {
        if (isUsedByOthers(locks)) {
          throw conflict(
              "another Rondo uses %s, but its PostgreSQL is down or in another container.", home);
        }
        cluster.start();
      }
      return new EmbeddedPostgres(cluster, locks);
    } catch (IOException | RuntimeException e) {
      locks.close();
      throw e;
    }
  }

  /** Rondo's database, as the server's superuser. */
  public DatabaseUrl url() {
    return url;
  }

  /** Starts the server again if it has died, and says whether it had. */
  public synchronized boolean revive() throws IOException {
    if (!locks.isOpen() || cluster.process().isPresent()) {
      return false;
    }
    try (FileLock turn = locks.lock(TURN, 1, false)) {
      if (!cluster.isServing()) {
        cluster.start();
      }
    }
    if (cluster.url().port() != url.port()) {
      throw conflict("the embedded PostgreSQL died, and its port was taken. Start Rondo again.");
    }
    return true;
  }

  @Override
  public synchronized void close() {
    if (!locks.isOpen()) {
      return;
    }
    try (locks;
        FileLock turn = locks.lock(TURN, 1, false)) {
      share.release();
      if (!isUsedByOthers(locks)) {
        cluster.stop();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isUsedByOthers(FileChannel locks) throws IOException {
    try (FileLock alone = locks.tryLock(USE, 1, false)) {
      return alone == null;
    }
  }
}
