package org.dynamicgp.io.internal.table;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.zip.ZipException;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Failures;
import org.jspecify.annotations.Nullable;

/** The bytes of a file that the product reads. The path {@code -} is standard input. */
public final class ByteSource implements AutoCloseable {
  /** How the three classic formats of NetCDF start, and HDF5, in which NetCDF-4 is stored. */
  public static final List<String> NETCDF_SIGNATURES =
      List.of("CDF\1", "CDF\2", "CDF\5", "\211HDF\r\n\032\n");

  /** How many layers of gzip and zip are opened, of which a workbook is one. */
  private static final int MOST_LAYERS = 3;

  final Path path;
  InputStream bytes;

  /** The zip files that the bytes come from, the innermost first. */
  private final Deque<ZipArchive> archives = new ArrayDeque<>();

  private final InputStream raw;
  private @Nullable ZipArchive workbook;
  private Runnable whenWaiting = () -> {};

  private ByteSource(Path path, InputStream bytes) {
    this.path = path;
    raw = bytes;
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

  /** Opens a data file, and unpacks it if it is gzip or a zip archive with one table. */
  public static ByteSource openData(Path path) {
    ByteSource source = open(path, TableReader.LARGEST_FILE);
    try {
      source.unpack();
      return source;
    } catch (ZipException | EOFException e) {
      source.close();
      throw UnpackedBytes.damaged(path, e);
    } catch (IOException e) {
      source.close();
      throw unreadable(path, e);
    } catch (RuntimeException e) {
      source.close();
      throw e;
    }
  }

  private void unpack() throws IOException {
    for (int layer = 0; layer < MOST_LAYERS && (isGzip() || isZip()); layer++) {
      if (isGzip()) {
        bytes = bounded(UnpackedBytes.gunzip(bytes));
        continue;
      }
      boolean stored = layer == 0 && !isStandardInput(path) && Files.isRegularFile(path);
      ZipArchive zip = stored ? ZipArchive.open(path) : ZipArchive.spool(bounded(bytes));
      archives.push(zip);
      if (Workbook.isIn(zip)) {
        workbook = zip;
        return;
      }
      try {
        bytes = bounded(zip.read(zip.onlyTable()));
      } catch (InputException e) {
        throw e.at(name());
      }
    }
  }

  private InputStream bounded(InputStream content) {
    return new BufferedInputStream(new UnpackedBytes(path, content), 1 << 16);
  }

  /** Returns the parts of the file if it is a workbook. */
  @Nullable ZipArchive workbook() {
    return workbook;
  }

  /** Returns what messages call a file. */
  public static String name(Path path) {
    return isStandardInput(path) ? "standard input" : path.toString();
  }

  String name() {
    return name(path);
  }

  /** Returns whether this is a MATLAB file. */
  public boolean isMatlab() {
    return workbook == null
        && (startsWith("MATLAB 5.0 MAT-file") || startsWith("MATLAB 7.3 MAT-file"));
  }

  boolean isNetcdf() {
    return workbook == null && NETCDF_SIGNATURES.stream().anyMatch(this::startsWith);
  }

  boolean isGzip() {
    return startsWith("\u001F\u008B");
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
      while (!archives.isEmpty()) {
        archives.pop().close();
      }
      if (!isStandardInput(path)) {
        bytes.close();
        raw.close();
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }
}
