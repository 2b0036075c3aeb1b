package org.dynamicgp.io.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;

/**
 * Undoes the filters that every NetCDF-4 library has. Unlike those of the HDF5 library, these stop
 * at the size that a chunk should have, however far its bytes would inflate.
 */
final class ChunkFilters {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int CHECKSUM_BYTES = 4;
  private static final Map<Integer, String> OTHERS =
      Map.of(4, "szip", 307, "bzip2", 32000, "lzf", 32001, "blosc", 32004, "lz4", 32015, "zstd");

  private final List<Integer> ids;
  private final int valueSize;

  /** Takes the filters of a variable, in the order in which they were applied. */
  ChunkFilters(List<Integer> ids, NetcdfVariable variable) {
    this.ids = ids;
    valueSize = variable.type().size;
    for (int id : ids) {
      if (id != DEFLATE && id != SHUFFLE && id != FLETCHER32) {
        throw new InputException(
            (Names.quote(variable.name()) + " is compressed with the filter ")
                + (OTHERS.getOrDefault(id, "number " + id) + ", but only deflate is supported;")
                + " convert the file, as with nccopy -F none -d 4");
      }
    }
  }

  /** Returns the values of a chunk, which take so many bytes. */
  ByteBuffer undo(ByteBuffer stored, int size) {
    byte[] bytes = new byte[stored.remaining()];
    stored.get(bytes);
    for (int i = ids.size() - 1; i >= 0; i--) {
      int checksum = ids.subList(0, i).contains(FLETCHER32) ? CHECKSUM_BYTES : 0;
      bytes =
          switch (ids.get(i)) {
            case DEFLATE -> inflated(bytes, size + checksum);
            case SHUFFLE -> unshuffled(bytes);
            default -> verified(bytes);
          };
    }
    if (bytes.length != size) {
      throw NetcdfFile.damaged("a chunk has the wrong size");
    }
    return ByteBuffer.wrap(bytes);
  }

  private static byte[] inflated(byte[] packed, int size) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] bytes = new byte[size];
      if (inflater.inflate(bytes) != size
          || inflater.inflate(new byte[1]) > 0
          || !inflater.finished()) {
        throw NetcdfFile.damaged("a chunk has the wrong size");
      }
      return bytes;
    } catch (DataFormatException e) {
      throw NetcdfFile.damaged("a chunk cannot be unpacked");
    } finally {
      inflater.end();
    }
  }

  /** Shuffling has put the first bytes of all values first, and left any odd bytes at the end. */
  private byte[] unshuffled(byte[] shuffled) {
    byte[] bytes = shuffled.clone();
    int count = bytes.length / valueSize;
    for (int k = 0; k < valueSize; k++) {
      for (int i = 0; i < count; i++) {
        bytes[i * valueSize + k] = shuffled[k * count + i];
      }
    }
    return bytes;
  }

  /** Checks and removes Fletcher's two sums, which are over 16-bit words and modulo 65,535. */
  private static byte[] verified(byte[] bytes) {
    int size = Math.max(0, bytes.length - CHECKSUM_BYTES);
    int sum = 0;
    int sumOfSums = 0;
    for (int i = 0; i < size; i += 2) {
      int low = i + 1 < size ? Byte.toUnsignedInt(bytes[i + 1]) : 0;
      sum = (sum + (Byte.toUnsignedInt(bytes[i]) << Byte.SIZE) + low) % 0xFFFF;
      sumOfSums = (sumOfSums + sum) % 0xFFFF;
    }
    ByteBuffer sums = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (size == 0
        || sums.getChar(size) % 0xFFFF != sum
        || sums.getChar(size + 2) % 0xFFFF != sumOfSums) {
      throw NetcdfFile.damaged("a chunk does not match its checksum");
    }
    return Arrays.copyOf(bytes, size);
  }
}
