package dev.rondo.skills;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.errors.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads an uploaded zip into memory, within limits. Nothing in it is unpacked onto the disk. */
final class Archive {
  static final int MAX_FILES = 5_000;
  static final int MAX_FILE_BYTES = 1 << 20;
  static final int MAX_TOTAL_BYTES = 25 << 20;
  private static final int MAX_PATH = 300;

  /** What a zip's names are in when it does not say, and they are not UTF-8. */
  private static final Charset DOS = Charset.forName("IBM850");

  private static final Pattern DEBRIS = Pattern.compile("(?is)(?:.*/)?(?:(?:__MACOSX|\\.git)/.*"
      + "|\\._[^/]*|\\.DS_Store|Thumbs\\.db|desktop\\.ini)");

  /** One of a zip's files. Its text throws a {@link Failure} if this file alone cannot be read. */
  record File(String path, Supplier<String> text) {
    String folder() {
      return path.substring(0, path.lastIndexOf('/') + 1);
    }

    String name() {
      return path.substring(path.lastIndexOf('/') + 1);
    }
  }

  private Archive() {}

  static boolean isZip(byte[] bytes) {
    return bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] < 8 && bytes[2] > 0;
  }

  /** Its files by path, without folders and what operating systems leave in them. */
  static List<File> read(byte[] bytes) {
    try {
      // Only a zip's directory, at its end, shows that it is whole, and ZipFile alone reads that.
      Path copy = Files.createTempFile("rondo-skills", ".zip");
      try {
        Files.write(copy, bytes);
        try (ZipFile zip = open(copy)) {
          return files(zip);
        }
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ZipFile open(Path file) {
    try {
      try {
        return new ZipFile(file.toFile(), UTF_8);
      } catch (ZipException notUtf8) {
        return new ZipFile(file.toFile(), DOS);
      }
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      if (reason.contains("encrypted")) {
        throw badInput("the zip has a password. Zip the files again without one.");
      }
      throw reason.contains("compression method")
          ? badInput("the zip uses an unusual compression. Zip the files again with Deflate.")
          : badInput("the zip is damaged or cut short. Zip the files again.");
    }
  }

  private static List<File> files(ZipFile zip) {
    List<? extends ZipEntry> entries = zip.stream()
        .filter(
            entry -> !path(entry).endsWith("/") && !DEBRIS.matcher(path(entry)).matches())
        .toList();
    if (entries.size() > MAX_FILES) {
      throw tooLarge("the zip holds more than %,d files. Split it.", MAX_FILES);
    }
    if (entries.stream().mapToLong(ZipEntry::getSize).filter(Archive::fits).sum()
        > MAX_TOTAL_BYTES) {
      throw tooLarge("the zip unpacks to more than %d MB. Split it.", MAX_TOTAL_BYTES >> 20);
    }
    Map<String, List<ZipEntry>> byPath = new TreeMap<>();
    entries.forEach(
        entry -> byPath.computeIfAbsent(path(entry), path -> new ArrayList<>()).add(entry));
    List<File> files = new ArrayList<>();
    byPath.forEach((path, same) -> files.add(new File(path, content(zip, path, same))));
    return files;
  }

  private static Supplier<String> content(ZipFile zip, String path, List<ZipEntry> entries) {
    try {
      if (entries.size() > 1) {
        throw badInput("the zip holds several files with this name.");
      }
      if (path.length() > MAX_PATH || path.matches("(?s)(?:.*/)?\\.\\./.*|.*\\p{Cc}.*")) {
        throw badInput("its path is too long, or leads out of its folder. Rename it.");
      }
      byte[] bytes = bytes(zip, entries.getFirst());
      return () -> Uploads.text(bytes);
    } catch (Failure e) {
      return () -> {
        throw e;
      };
    }
  }

  /** Reads no more than the zip declared, so a false size cannot get past the limits. */
  private static byte[] bytes(ZipFile zip, ZipEntry entry) {
    if (!fits(entry.getSize())) {
      throw tooLarge("it is larger than %d MB.", MAX_FILE_BYTES >> 20);
    }
    Failure damaged = badInput("it is damaged inside the zip. Zip it again.");
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) entry.getSize());
      CRC32 sum = new CRC32();
      sum.update(bytes);
      if (sum.getValue() != entry.getCrc()) {
        throw damaged;
      }
      return bytes;
    } catch (IOException e) {
      throw damaged;
    }
  }

  private static boolean fits(long size) {
    return size >= 0 && size <= MAX_FILE_BYTES;
  }

  /** Windows writes backslashes, and macOS writes accents apart from their letters. */
  private static String path(ZipEntry entry) {
    return Normalizer.normalize(entry.getName(), Normalizer.Form.NFC)
        .replaceAll("[\\\\/]+", "/")
        .replaceFirst("^\\.?/(?=.)", "");
  }
}
