package org.dynamicgp.io.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.HashMap;
import java.util.Map;

/**
 * A file as the HDF5 library sees it. The library would follow a circle of damaged addresses for
 * ever, and map the file into memory, which keeps it locked on Windows. This prevents both.
 */
final class GuardedChannel implements SeekableByteChannel {
  /** A sound file has a block read again only for each attribute that is stored in it. */
  private static final int MOST_VISITS = 50_000;

  private final FileBytes bytes;
  private final Map<Long, Integer> visits = new HashMap<>();
  private long position;

  GuardedChannel(FileBytes bytes) {
    this.bytes = bytes;
  }

  @Override
  public int read(ByteBuffer target) {
    if (visits.merge(position, 1, Integer::sum) > MOST_VISITS) {
      throw NetcdfFile.damaged("its addresses run in a circle");
    }
    if (position >= bytes.size) {
      return -1;
    }
    int count = (int) Math.min(target.remaining(), bytes.size - position);
    target.put(bytes.at(position, count));
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) {
    position = next;
    return this;
  }

  @Override
  public long size() {
    return bytes.size;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  /** Does nothing, because whoever opened the file closes it. */
  @Override
  public void close() {}
}
