package org.dynamicgp.io.chart;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The typeface of figures: the system's, or on a machine without fonts the one that we bring. */
record Fonts(Font plain, Font bold) {
  private static final String BUNDLED = "net/sf/jasperreports/fonts/dejavu/";

  static Fonts find() {
    Font system = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    try {
      system.getStringBounds("x", new FontRenderContext(null, false, false));
      return new Fonts(system, system.deriveFont(Font.BOLD));
    } catch (InternalError | RuntimeException noFonts) {
      return bundled();
    }
  }

  private static Fonts bundled() {
    try {
      Path plain = unpack("DejaVuSans.ttf");
      // Java loads no font at all, not even from a file, until it has a configuration.
      Path configuration = temporary(".properties");
      Files.writeString(
          configuration,
          "version=1\nsequence.allfonts=default\nallfonts.default=bundled\nfilename.bundled="
              + plain
              + "\n");
      System.setProperty("sun.awt.fontconfig", configuration.toString());
      return new Fonts(load(plain), load(unpack("DejaVuSans-Bold.ttf")));
    } catch (IOException | FontFormatException e) {
      throw new IllegalStateException(
          "this machine has no fonts to draw with; install fontconfig and a font", e);
    }
  }

  private static Font load(Path file) throws IOException, FontFormatException {
    return Font.createFont(Font.TRUETYPE_FONT, file.toFile());
  }

  private static Path unpack(String name) throws IOException {
    // The fonts are in another jar. On the module path, a class finds only its own jar's resources.
    ClassLoader loader = Fonts.class.getClassLoader();
    try (InputStream in = Objects.requireNonNull(loader.getResourceAsStream(BUNDLED + name))) {
      return Files.write(temporary(".ttf"), in.readAllBytes());
    }
  }

  private static Path temporary(String suffix) throws IOException {
    Path file = Files.createTempFile("dgp-font", suffix);
    file.toFile().deleteOnExit();
    return file;
  }
}
