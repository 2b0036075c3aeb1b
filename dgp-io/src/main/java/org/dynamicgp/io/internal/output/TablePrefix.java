package org.dynamicgp.io.internal.output;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The rows that an unfinished run had put in a table when it saved its state. The state's label
 * ends with one of these for each table, so they are replaced together.
 *
 * @param file the table
 * @param length the number of bytes, the header included
 * @param checksum their CRC-32C
 */
public record TablePrefix(Path file, long length, long checksum) {
  private static final char SEPARATOR = '\0';
  private static final Pattern SUFFIX =
      Pattern.compile(SEPARATOR + "(\\d{1,18}) (\\d{1,10}) ([^" + SEPARATOR + "]+)");

  /** Returns what a label ends with. The path is relative, so a folder may be moved or copied. */
  String suffix(Path state) {
    Path folder = DraftFile.folder(state);
    Path name = file.getRoot().equals(folder.getRoot()) ? folder.relativize(file) : file;
    return SEPARATOR + (length + " " + checksum + " " + name);
  }

  /** Returns the prefixes that a state's label records, if its run was unfinished. */
  static List<TablePrefix> in(String label, Path state) {
    try {
      return SUFFIX
          .matcher(label)
          .results()
          .map(
              found ->
                  new TablePrefix(
                      state.resolveSibling(found.group(3)).normalize(),
                      Long.parseLong(found.group(1)),
                      Long.parseLong(found.group(2))))
          .toList();
    } catch (InvalidPathException ofAnotherSystem) {
      return List.of();
    }
  }

  /** Returns a label without its records of prefixes. */
  static String strip(String label) {
    return SUFFIX.matcher(label).replaceAll("");
  }

  /** Returns whether a file begins with these rows, whatever its name is now. */
  boolean begins(Path table) throws IOException {
    if (!Files.isRegularFile(table) || Files.size(table) < length) {
      return false;
    }
    CRC32C found = new CRC32C();
    copy(table, new CheckedOutputStream(OutputStream.nullOutputStream(), found));
    return found.getValue() == checksum;
  }

  /** Copies as many bytes from the start of a file as this prefix has. */
  void copy(Path table, OutputStream out) throws IOException {
    try (InputStream in = Files.newInputStream(table)) {
      for (long left = length; left > 0; left -= 1 << 16) {
        out.write(in.readNBytes((int) Math.min(left, 1 << 16)));
      }
    }
  }

  /** Removes what follows these rows in the table, unless a run is still writing it. */
  void dropLaterRows() throws IOException {
    if (begins(file) && Files.size(file) > length) {
      try (FileChannel table = FileChannel.open(file, WRITE)) {
        if (DraftClaims.lock(table)) {
          table.truncate(length).force(true);
        }
      }
    }
  }
}
