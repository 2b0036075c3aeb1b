package org.dynamicgp.io;

import java.nio.file.Path;
import org.dynamicgp.io.internal.table.Lines;
import org.dynamicgp.io.internal.table.Source;

/** Reads a small text file whole, such as a model file. The path {@code -} is standard input. */
final class TextSource {
  /** The limit on the size: in bytes for a file, and in characters for a pipe. */
  private static final int LARGEST = 1_000_000;

  private TextSource() {}

  static String name(Path path) {
    return Source.name(path);
  }

  /** Returns the text, whatever its encoding, with each line ended by a line feed. */
  static String read(Path path) {
    try (Source source = Source.open(path, LARGEST)) {
      Lines lines = new Lines(source, null);
      StringBuilder text = new StringBuilder();
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (text.length() + line.length() > LARGEST) {
          throw Source.tooLarge(path, LARGEST);
        }
        // Text that was pasted from a web page has no-break spaces where YAML needs plain ones.
        text.append(line.replace('\u00A0', ' ')).append('\n');
      }
      return text.toString();
    }
  }
}
