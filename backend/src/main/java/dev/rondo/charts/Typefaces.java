package dev.rondo.charts;

import static java.util.Objects.requireNonNull;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The bundled typeface, loaded when the first picture is drawn.
 *
 * @param hasFallback whether the machine has fonts of its own, for the scripts that Inter lacks
 */
record Typefaces(Font regular, Font bold, boolean hasFallback) {
  private static final Logger log = LoggerFactory.getLogger(Typefaces.class);
  private static final String FOLDER = "/com/formdev/flatlaf/fonts/inter/";

  private static @Nullable Typefaces loaded;

  static synchronized Typefaces get() {
    if (loaded == null) {
      System.setProperty("java.awt.headless", "true");
      try {
        loaded = load();
      } catch (IOException | FontFormatException | LinkageError | InternalError e) {
        log.warn("Java could not load the font for charts", e);
        throw new Failure(
            ErrorCode.INTERNAL,
            "this server's Java cannot draw text, so a chart cannot become a picture. Install FreeType and fontconfig (on Debian: apt install libfreetype6 libharfbuzz0b fontconfig), and restart Rondo.");
      }
    }
    return loaded;
  }

  /**
   * Java refuses even a bundled font on a machine that has none, until it is told to expect none.
   */
  private static Typefaces load() throws IOException, FontFormatException {
    try {
      return read(true);
    } catch (IOException | RuntimeException noSystemFonts) {
      Path configuration = Files.createTempFile("rondo-fonts", ".properties");
      try {
        Files.writeString(configuration, "version=1\nsequence.allfonts=default\n");
        System.setProperty("sun.awt.fontconfig", configuration.toString());
        return read(false);
      } finally {
        Files.delete(configuration);
      }
    }
  }

  private static Typefaces read(boolean hasFallback) throws IOException, FontFormatException {
    return new Typefaces(font("Inter-Regular.otf"), font("Inter-SemiBold.otf"), hasFallback);
  }

  private static Font font(String file) throws IOException, FontFormatException {
    try (InputStream in =
        requireNonNull(Typefaces.class.getResourceAsStream(FOLDER + file), file)) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    }
  }
}
