package org.dynamicgp.io.internal.netcdf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.dynamicgp.core.InputException;

/** Buffered reading at any place of a file. It allocates nothing for bytes that are not there. */
final class FileBytes {
  private static final int LEAST_READ = 1 << 13;

  final long size;
  private final FileChannel channel;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart;

  FileBytes(FileChannel channel) throws IOException {
    this.channel = channel;
    size = channel.size();
  }

  /** Refuses a file that ends before a position. */
  void requireUpTo(long end) {
    if (end > size) {
      throw NetcdfFile.damaged("it has " + size + " bytes, but should have at least " + end);
    }
  }

  ByteBuffer at(long position, int length) {
    if (position < 0 || length < 0 || position + length < 0) {
      throw NetcdfFile.damaged("it gives an impossible address");
    }
    requireUpTo(position + length);
    if (position < windowStart || position + length > windowStart + window.limit()) {
      window = read(position, (int) Math.min(Math.max(length, LEAST_READ), size - position));
      windowStart = position;
    }
    return window.slice((int) (position - windowStart), length);
  }

  private ByteBuffer read(long position, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, position + bytes.position()) < 0) {
          throw new InputException("the file became shorter while it was read");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.flip();
  }
}
