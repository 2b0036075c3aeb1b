package org.dynamicgp.io.internal.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.io.internal.Names;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Some of the arrays of a MATLAB 5 file. The others are skipped without being unpacked. */
final class MatVariables {
  private static final Set<MatlabType> CONTAINERS =
      Set.of(
          MatlabType.Cell,
          MatlabType.Structure,
          MatlabType.Object,
          MatlabType.Function,
          MatlabType.Opaque);

  private final List<String> names = new ArrayList<>();
  private final Map<String, us.hebi.matlab.mat.types.Array> arrays = new HashMap<>();

  MatVariables(Source source, Collection<String> wanted) {
    if (source.startsWith("MATLAB 7.3")) {
      throw new InputException("files of MATLAB's version 7.3 are not read; save it with -v7");
    }
    try {
      MatFile file =
          Mat5.newReader(Sources.wrapInputStream(source.bytes))
              .disableSubsystemProcessing()
              .setBufferAllocator(new Guarded())
              .setEntryFilter(
                  entry ->
                      names.add(entry.getName())
                          && wanted.contains(entry.getName())
                          && !CONTAINERS.contains(entry.getType()))
              .readMat();
      file.getEntries().forEach(entry -> arrays.put(entry.getName(), entry.getValue()));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The library allocates for a name or a list of sizes whatever length the file claims.
      throw new InputException("the MATLAB file is damaged or incomplete; save it again", e);
    }
  }

  boolean has(String name) {
    return names.contains(name);
  }

  Matrix get(String name) {
    if (!has(name)) {
      throw new InputException(
          ("there is no variable " + Names.quote(name) + "; the file has " + Names.list(names))
              + "; give other names as in --columns x=positions,value=readings");
    }
    if (!(arrays.get(name) instanceof Matrix matrix)
        || matrix.isComplex()
        || matrix instanceof Sparse) {
      throw new InputException(Names.quote(name) + " must be a full array of real numbers");
    }
    return matrix;
  }

  private static final class Guarded implements BufferAllocator {
    private long total;

    @Override
    public ByteBuffer allocate(int bytes) {
      total += Math.max(0, bytes);
      // The readings are stored again while the arrays are still held.
      Heap.requireHalf(2.0 * total, "the file's arrays", "save fewer steps");
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
