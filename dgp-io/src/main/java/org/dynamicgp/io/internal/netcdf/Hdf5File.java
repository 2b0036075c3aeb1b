package org.dynamicgp.io.internal.netcdf;

import static java.util.Objects.requireNonNull;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;

/**
 * A file of NetCDF-4, which is HDF5 whose datasets are the variables. Each dimension is a dataset
 * too, called a dimension scale, to which the variables refer by its address.
 */
final class Hdf5File extends NetcdfFile {
  private static final String DIMENSION_ALONE = "This is a netCDF dimension but not a netCDF";
  private static final int MOST_ATTRIBUTE_VALUES = 100_000;

  static {
    // The library logs through SLF4J, which would complain of a program that has no logger.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
  }

  private final FileBytes bytes;
  private final Map<String, Dataset> datasets = new TreeMap<>();
  private final Map<Long, String> namesByAddress = new HashMap<>();
  private final List<NetcdfVariable> variables = new ArrayList<>();

  private Hdf5File(FileBytes bytes) {
    this.bytes = bytes;
    collect(GuardedStorage.open(bytes), "", new HashSet<>());
    Map<String, List<String>> dimensions = new HashMap<>();
    // A variable may end before an unlimited dimension does, which is as long as the longest.
    Map<String, Integer> lengths = new HashMap<>();
    datasets.forEach(
        (name, dataset) -> {
          List<String> own = dimensions(name, dataset);
          dimensions.put(name, own);
          for (int k = 0; k < own.size(); k++) {
            lengths.merge(own.get(k), length(dataset, k), Math::max);
          }
        });
    datasets.forEach(
        (name, dataset) -> {
          List<NetcdfDimension> own =
              requireNonNull(dimensions.get(name)).stream()
                  .map(each -> new NetcdfDimension(each, requireNonNull(lengths.get(each))))
                  .toList();
          variables.add(
              new NetcdfVariable(name, type(dataset.getDataType()), own, attributes(dataset)));
        });
    variables.removeIf(variable -> variable.text("NAME").startsWith(DIMENSION_ALONE));
  }

  /** Reads the description of all variables. Closing the bytes is all that closes the result. */
  static NetcdfFile open(FileBytes bytes) {
    return guarded(() -> new Hdf5File(bytes));
  }

  /** Runs the library, which has no one way of failing on a damaged file. */
  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "the file is damaged, or reading it needs more memory than Java has; if it is sound,"
              + " raise -Xmx",
          e);
    } catch (RuntimeException | StackOverflowError failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException || cause instanceof UncheckedIOException) {
          throw (RuntimeException) cause;
        }
        if (cause instanceof UnsupportedHdfException) {
          throw unsupported(Names.plain(String.valueOf(cause.getMessage())));
        }
      }
      InputException refusal = damaged("its structure is not valid HDF5");
      refusal.initCause(failure);
      throw refusal;
    }
  }

  static InputException unsupported(String part) {
    return new InputException(
        ("the file is damaged, or uses a part of HDF5 that is not supported (" + part)
            + "); try converting it, as with nccopy -k cdf5");
  }

  /** Finds the datasets in a group and below it. Links, which may lead to other files, are left. */
  private void collect(Group group, String prefix, Set<Long> seen) {
    for (Node node : group.getChildren().values()) {
      if (node.isLink() || !seen.add(node.getAddress())) {
        continue;
      }
      if (node instanceof Dataset dataset) {
        datasets.put(prefix + node.getName(), dataset);
        namesByAddress.put(node.getAddress(), prefix + node.getName());
      } else if (node instanceof Group inner) {
        collect(inner, prefix + node.getName() + "/", seen);
      }
    }
  }

  private List<String> dimensions(String name, Dataset dataset) {
    int rank = dataset.getDimensions().length;
    Attribute list = dataset.getAttribute("DIMENSION_LIST");
    if (list == null) {
      return IntStream.range(0, rank).mapToObj(k -> k == 0 ? name : name + "_" + k).toList();
    }
    if (list.getSize() != rank) {
      throw damaged("a variable has the wrong number of dimensions");
    }
    List<String> names = new ArrayList<>();
    for (Object scales : (Object[]) list.getData()) {
      long[] addresses = (long[]) scales;
      names.add(
          addresses.length == 0
              ? name + "_" + names.size()
              : requireNonNull(namesByAddress.get(addresses[0])));
    }
    return names;
  }

  private static int length(Dataset dataset, int k) {
    int length = dataset.getDimensions()[k];
    if (length < 0) {
      throw damaged("a dimension has an impossible length");
    }
    return length;
  }

  private static NetcdfType type(DataType type) {
    if (type instanceof FloatingPoint && type.getSize() >= Float.BYTES) {
      return type.getSize() == Float.BYTES ? NetcdfType.FLOAT : NetcdfType.DOUBLE;
    }
    boolean signed = type instanceof FixedPoint integer && integer.isSigned();
    return switch (type instanceof FixedPoint ? type.getSize() : 0) {
      case 1 -> signed ? NetcdfType.BYTE : NetcdfType.UBYTE;
      case 2 -> signed ? NetcdfType.SHORT : NetcdfType.USHORT;
      case 4 -> signed ? NetcdfType.INT : NetcdfType.UINT;
      case 8 -> signed ? NetcdfType.INT64 : NetcdfType.UINT64;
      default -> NetcdfType.CHAR;
    };
  }

  /** Returns those that are texts or numbers. */
  private static Map<String, NetcdfAttribute> attributes(Dataset dataset) {
    Map<String, NetcdfAttribute> found = new TreeMap<>();
    for (Attribute attribute : dataset.getAttributes().values()) {
      NetcdfType type = type(attribute.getDataType());
      boolean text = attribute.getJavaType() == String.class;
      if ((text || type != NetcdfType.CHAR)
          && !attribute.isEmpty()
          && attribute.getSize() <= MOST_ATTRIBUTE_VALUES) {
        List<Object> values = flattened(attribute.getData());
        found.put(
            attribute.getName(),
            text
                ? NetcdfAttribute.of(String.join(" ", values.toArray(String[]::new)))
                : NetcdfAttribute.of(
                    type, values.stream().map(each -> ((Number) each).doubleValue()).toList()));
      }
    }
    return found;
  }

  private static List<Object> flattened(Object data) {
    return data.getClass().isArray()
        ? IntStream.range(0, Array.getLength(data))
            .boxed()
            .flatMap(i -> flattened(Array.get(data, i)).stream())
            .toList()
        : List.of(data);
  }

  @Override
  public List<NetcdfVariable> variables() {
    return variables;
  }

  @Override
  public double[] read(NetcdfVariable variable, Hyperslab slab) {
    Dataset dataset = requireNonNull(datasets.get(variable.name()));
    return guarded(() -> new Hdf5Values(dataset, variable, slab).read(bytes));
  }
}
