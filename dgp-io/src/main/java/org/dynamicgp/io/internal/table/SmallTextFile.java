package org.dynamicgp.io.internal.table;

import java.nio.file.Path;

/** Reads a small text file whole, such as a model file. The path {@code -} is standard input. */
public final class SmallTextFile {
  /** The limit on the size: in bytes for a file, and in characters for a pipe. */
  private static final int LARGEST = 1_000_000;

  private SmallTextFile() {}

  public static String name(Path path) {
    return ByteSource.name(path);
  }

  /**
   * Returns the text, whatever its encoding, with each line ended by a line feed. A Markdown fence
   * becomes an empty line.
   */
  public static String read(Path path) {
    try (ByteSource source = ByteSource.open(path, LARGEST)) {
      LineReader lines = new LineReader(source, null);
      StringBuilder text = new StringBuilder();
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (text.length() + line.length() > LARGEST) {
          throw ByteSource.tooLarge(path, LARGEST);
        }
        // Text that was pasted from a web page has no-break spaces where YAML needs plain ones.
        text.append(CellText.isFence(line) ? "" : line.replace('\u00A0', ' ')).append('\n');
      }
      return text.toString();
    }
  }
}
