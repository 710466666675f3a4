package dev.rondo.app.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files of {@code examples/}, as the build packed them. */
final class Examples {
  private Examples() {}

  /** The texts in one of its folders, by file name without the extension. */
  static SortedMap<String, String> in(String folder) throws IOException {
    String name = "/examples/" + folder;
    URL url = Objects.requireNonNull(Examples.class.getResource(name), name);
    try {
      if (!(url.openConnection() instanceof JarURLConnection packed)) {
        return read(Path.of(url.toURI()));
      }
      try (FileSystem jar =
          FileSystems.newFileSystem(Path.of(packed.getJarFileURL().toURI()))) {
        return read(jar.getPath(name));
      }
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static SortedMap<String, String> read(Path folder) throws IOException {
    SortedMap<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString();
        if (name.matches("[a-z0-9_-]+\\.(yaml|jinja|sql|md)")) {
          texts.put(name.substring(0, name.indexOf('.')), Files.readString(file, UTF_8));
        }
      }
    }
    return texts;
  }
}
