package org.dynamicgp.io.internal.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;

/**
 * A file as the HDF5 library sees it. The library's own storage allocates whatever length a damaged
 * file asks for, follows a circle of addresses for ever, and maps the file into memory, which keeps
 * it locked on Windows.
 */
final class GuardedStorage implements HdfBackingStorage {
  private static final int LARGEST_SUPERBLOCK = 128;

  /** A sound file has a block read again only for each attribute that is stored in it. */
  private static final int MOST_VISITS = 50_000;

  private final FileBytes bytes;
  private final Superblock superblock;
  private final Map<Long, Integer> visits = new HashMap<>();

  private GuardedStorage(FileBytes bytes) {
    this.bytes = bytes;
    superblock = Superblock.readSuperblock(readBufferFromAddress(0, LARGEST_SUPERBLOCK));
    bytes.requireUpTo(superblock.getEndOfFileAddress());
  }

  /** Returns the root group of a file that starts with its superblock. */
  static HdfFile open(FileBytes bytes) {
    try {
      // No public constructor takes a storage.
      Constructor<HdfFile> constructor =
          HdfFile.class.getDeclaredConstructor(HdfBackingStorage.class);
      constructor.setAccessible(true);
      return constructor.newInstance(new GuardedStorage(bytes));
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of jhdf is not the one that dgp was built with", e);
    }
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    if (visits.merge(address, 1, Integer::sum) > MOST_VISITS) {
      throw NetcdfFile.damaged("its addresses run in a circle");
    }
    return bytes.at(address, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public ByteBuffer map(long address, long length) {
    return readBufferFromAddress(address, Math.toIntExact(length));
  }

  @Override
  public ByteBuffer mapNoOffset(long address, long length) {
    return map(address, length);
  }

  @Override
  public long getUserBlockSize() {
    return 0;
  }

  @Override
  public Superblock getSuperblock() {
    return superblock;
  }

  @Override
  public FileChannel getFileChannel() {
    throw new UnsupportedOperationException("all reading goes through this storage");
  }

  @Override
  public int getSizeOfOffsets() {
    return superblock.getSizeOfOffsets();
  }

  @Override
  public int getSizeOfLengths() {
    return superblock.getSizeOfLengths();
  }

  @Override
  public long size() {
    return bytes.size;
  }

  @Override
  public boolean inMemory() {
    return false;
  }

  /** Does nothing, because whoever opened the file closes it. */
  @Override
  public void close() {}
}
