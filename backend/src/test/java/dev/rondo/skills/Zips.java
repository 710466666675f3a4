package dev.rondo.skills;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Makes and reads zips of text. */
final class Zips {
  private Zips() {}

  /** @param files names, each followed by its text or bytes */
  static byte[] of(Charset names, Object... files) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out, names)) {
      for (int index = 0; index < files.length; index += 2) {
        zip.putNextEntry(new ZipEntry((String) files[index]));
        zip.write(
            files[index + 1] instanceof byte[] bytes
                ? bytes
                : files[index + 1].toString().getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }

  static Map<String, String> read(byte[] bytes) throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
      }
    }
    return files;
  }
}
