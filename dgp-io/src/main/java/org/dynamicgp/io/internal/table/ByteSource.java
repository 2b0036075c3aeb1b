package org.dynamicgp.io.internal.table;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Failures;

/** The bytes of a file that the product reads. The path {@code -} is standard input. */
public final class ByteSource implements AutoCloseable {
  final Path path;
  final InputStream bytes;
  private Runnable whenWaiting = () -> {};

  private ByteSource(Path path, InputStream bytes) {
    this.path = path;
    this.bytes =
        new BufferedInputStream(
            new FilterInputStream(bytes) {
              @Override
              public int read(byte[] buffer, int offset, int length) throws IOException {
                if (in.available() == 0) {
                  whenWaiting.run();
                }
                return in.read(buffer, offset, length);
              }
            },
            1 << 16);
  }

  /** Sets what is done, on the reading thread, before each read that finds no bytes ready. */
  public void whenWaiting(Runnable action) {
    whenWaiting = action;
  }

  /** Opens a file, unless it is known to hold more bytes than the limit. */
  public static ByteSource open(Path path, long limit) {
    try {
      if (isStandardInput(path)) {
        return new ByteSource(path, System.in);
      }
      if (Files.isRegularFile(path) && Files.size(path) > limit) {
        throw tooLarge(path, limit);
      }
      // A channel's stream asks for its position, which a pipe does not have.
      boolean pipe = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
      return new ByteSource(
          path, pipe ? new FileInputStream(path.toFile()) : Files.newInputStream(path));
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Returns what messages call a file. */
  public static String name(Path path) {
    return isStandardInput(path) ? "standard input" : path.toString();
  }

  String name() {
    return name(path);
  }

  boolean isRegularFile() {
    return !isStandardInput(path) && Files.isRegularFile(path);
  }

  /** Returns whether this is a MATLAB file. */
  public boolean isMatlab() {
    return startsWith("MATLAB 5.0 MAT-file") || startsWith("MATLAB 7.3 MAT-file");
  }

  boolean isZip() {
    return startsWith("PK\3\4");
  }

  /** Compares bytes with characters, and reads no further than the first difference. */
  boolean startsWith(String signature) {
    try {
      bytes.mark(signature.length());
      int same = 0;
      while (same < signature.length() && bytes.read() == signature.charAt(same)) {
        same++;
      }
      bytes.reset();
      return same == signature.length();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Returns the complaint about a file of more bytes than the limit. */
  public static InputException tooLarge(Path path, long limit) {
    return new InputException(
        name(path)
            + ": the file is larger than the limit of "
            + Text.number(limit / 1e6, 3)
            + " MB for its kind; check that it is the right file, or split it");
  }

  /** Returns the complaint about a file that cannot be read. */
  public static InputException unreadable(Path path, IOException e) {
    return new InputException("cannot read " + name(path) + ": " + Failures.reason(e), e);
  }

  private static boolean isStandardInput(Path path) {
    return path.toString().equals("-");
  }

  @Override
  public void close() {
    try {
      if (!isStandardInput(path)) {
        bytes.close();
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }
}
