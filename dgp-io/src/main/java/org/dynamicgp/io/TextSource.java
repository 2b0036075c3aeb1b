package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Failures;

/** Opens every text file that the product reads. The path {@code -} is standard input. */
final class TextSource {
  private TextSource() {}

  static String name(Path path) {
    return isStandardInput(path) ? "standard input" : path.toString();
  }

  /** Decodes UTF-8, or UTF-16 if a byte-order mark says so. */
  static Reader open(Path path) throws IOException {
    InputStream in = new BufferedInputStream(isStandardInput(path) ? System.in : bytes(path));
    in.mark(3);
    byte[] start = Arrays.copyOf(in.readNBytes(3), 3);
    if (!Arrays.equals(start, "\uFEFF".getBytes(UTF_8))) {
      in.reset();
    }
    int mark = (start[0] & 0xff) << 8 | (start[1] & 0xff);
    return new InputStreamReader(
        in, mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : UTF_8);
  }

  private static InputStream bytes(Path path) throws IOException {
    // A channel's stream asks for its position, which a pipe does not have.
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)
        ? new FileInputStream(path.toFile())
        : Files.newInputStream(path);
  }

  static InputException unreadable(Path path, IOException e) {
    return new InputException("cannot read " + name(path) + ": " + Failures.reason(e), e);
  }

  private static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }
}
