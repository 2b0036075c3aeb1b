package org.dynamicgp.io.internal.table;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.dynamicgp.core.InputException;

/** The content of a compressed file, which has the same limit on its size as a plain one. */
final class UnpackedBytes extends InputStream {
  private final Path path;
  private final InputStream content;
  private long total;

  UnpackedBytes(Path path, InputStream content) {
    this.path = path;
    this.content = content;
  }

  /** Unpacks gzip, also where several such files were joined. */
  static InputStream gunzip(InputStream packed) throws IOException {
    // The JDK looks for a further member only if bytes are ready, which on a pipe is chance.
    InputStream alwaysReady =
        new FilterInputStream(packed) {
          @Override
          public int available() {
            return 1;
          }
        };
    return new GZIPInputStream(alwaysReady, 1 << 16);
  }

  static InputException damaged(Path path, IOException cause) {
    return new InputException(
        ByteSource.name(path)
            + ": the workbook or compressed file is damaged or incomplete; save or fetch it again",
        cause);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count;
    try {
      count = content.read(buffer, offset, length);
    } catch (ZipException | EOFException e) {
      throw damaged(path, e);
    }
    total += Math.max(0, count);
    if (total > TableReader.LARGEST_FILE) {
      throw ByteSource.tooLarge(path, TableReader.LARGEST_FILE);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    content.close();
  }
}
