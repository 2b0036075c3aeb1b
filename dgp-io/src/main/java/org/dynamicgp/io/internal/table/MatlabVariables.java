package org.dynamicgp.io.internal.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.io.internal.Names;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** Some of the arrays of a MATLAB 5 file. The others are skipped without being unpacked. */
final class MatlabVariables {
  private static final Set<MatlabType> CONTAINERS =
      Set.of(
          MatlabType.Cell,
          MatlabType.Structure,
          MatlabType.Object,
          MatlabType.Function,
          MatlabType.Opaque);

  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, us.hebi.matlab.mat.types.Array> arrays = new HashMap<>();
  private double numbers;

  MatlabVariables(ByteSource source, Collection<String> wanted) {
    if (source.startsWith("MATLAB 7.3")) {
      throw new InputException("files of MATLAB's version 7.3 are not read; save it with -v7");
    }
    try {
      MatFile file =
          Mat5.newReader(Sources.wrapInputStream(source.bytes))
              .disableSubsystemProcessing()
              .setEntryFilter(entry -> admit(entry, wanted))
              .readMat();
      for (MatFile.Entry entry : file.getEntries()) {
        arrays.put(entry.getName(), entry.getValue());
        // The library does not show objects such as a datetime to the filter.
        names.add(entry.getName());
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException refusal) {
          throw refusal;
        }
      }
      // The library allocates whatever length the file claims.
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
    if (arrays.get(name) instanceof Opaque object) {
      throw new InputException(
          (Names.quote(name) + " has the class " + Names.plain(object.getClassName()))
              + ", which is not read; save plain numbers, such as seconds(t - t(1)) for a datetime"
              + " or seconds(t) for a duration");
    }
    if (!(arrays.get(name) instanceof Matrix matrix)
        || matrix.isComplex()
        || matrix instanceof Sparse) {
      throw new InputException(Names.quote(name) + " must be a full array of real numbers");
    }
    return matrix;
  }

  private boolean admit(Mat5Reader.EntryHeader entry, Collection<String> wanted) {
    names.add(entry.getName());
    if (!wanted.contains(entry.getName()) || CONTAINERS.contains(entry.getType())) {
      return false;
    }
    numbers += Arrays.stream(entry.getDimensions()).asDoubleStream().reduce(1, (a, b) -> a * b);
    // The readings are stored again while the arrays are still held.
    Heap.requireHalf(2 * Double.BYTES * numbers, "the file's arrays", "save fewer steps");
    return true;
  }
}
