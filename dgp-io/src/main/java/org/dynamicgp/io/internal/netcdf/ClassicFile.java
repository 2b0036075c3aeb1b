package org.dynamicgp.io.internal.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;

/**
 * A file of NetCDF 3: the classic format, or its variant with 64-bit offsets or 64-bit data. A
 * header describes all variables. Those whose first dimension is the unlimited one are stored in
 * records, each of which has one index of that dimension for all of them.
 */
final class ClassicFile extends NetcdfFile {
  static final int DIMENSIONS_TAG = 10;
  static final int VARIABLES_TAG = 11;
  static final int ATTRIBUTES_TAG = 12;

  private static final int LARGEST_HEADER = 4_000_000;
  private static final int MOST_DIMENSIONS = 32;

  private final FileBytes bytes;
  private final int version;
  private long position = 3;

  /** The unlimited dimension has the length 0 here. */
  private final List<NetcdfDimension> dimensions = new ArrayList<>();

  private final Map<String, Stored> stored = new LinkedHashMap<>();
  private final List<NetcdfVariable> variables = new ArrayList<>();
  private final long recordSize;

  /** Reads the header, and checks that the file has all the values that it announces. */
  ClassicFile(FileBytes bytes) {
    this.bytes = bytes;
    version = next(1).get();
    long announced = version == 5 ? next(8).getLong() : next(4).getInt();
    for (int i = listLength(DIMENSIONS_TAG); i > 0; i--) {
      dimensions.add(new NetcdfDimension(name(), count()));
    }
    attributes();
    try {
      for (int i = listLength(VARIABLES_TAG); i > 0; i--) {
        Stored next = variable();
        require(stored.put(next.declared.name(), next) == null);
      }
      List<Stored> inRecords = stored.values().stream().filter(Stored::isInRecords).toList();
      // The records of a single variable have no padding.
      recordSize =
          inRecords.size() == 1
              ? inRecords.get(0).size()
              : inRecords.stream().mapToLong(each -> padded(each.size())).reduce(0, Math::addExact);
      // A writer that cannot go back to the header leaves −1 there.
      long records =
          announced == -1 && recordSize > 0
              ? (bytes.size - inRecords.get(0).begin) / recordSize
              : announced;
      require(inRecords.isEmpty() || records >= 0);
      stored.values().forEach(each -> variables.add(checked(each, records)));
    } catch (ArithmeticException e) {
      throw damaged("its header gives impossible sizes");
    }
  }

  static long padded(long size) {
    return Math.addExact(size, 3) / 4 * 4;
  }

  private NetcdfVariable checked(Stored variable, long records) {
    NetcdfVariable declared = variable.declared;
    require(variable.begin >= position);
    long copies = variable.isInRecords() ? records : 1;
    if (copies > 0) {
      long lastBegin = Math.addExact(variable.begin, Math.multiplyExact(copies - 1, recordSize));
      bytes.requireUpTo(Math.addExact(lastBegin, variable.size()));
    }
    List<NetcdfDimension> actual = new ArrayList<>(declared.dimensions());
    if (variable.isInRecords()) {
      actual.set(0, new NetcdfDimension(actual.get(0).name(), Math.toIntExact(records)));
    }
    return new NetcdfVariable(declared.name(), declared.type(), actual, declared.attributes());
  }

  private Stored variable() {
    String name = name();
    int rank = count();
    require(rank <= MOST_DIMENSIONS);
    List<NetcdfDimension> own = new ArrayList<>();
    for (int k = 0; k < rank; k++) {
      int id = count();
      require(id < dimensions.size() && (k == 0 || dimensions.get(id).length() > 0));
      own.add(dimensions.get(id));
    }
    Map<String, NetcdfAttribute> attributes = attributes();
    NetcdfType type = type();
    // The size that is stored here follows from the shape, and overflows for a large variable.
    next(version == 5 ? 8 : 4);
    long begin = version == 1 ? Integer.toUnsignedLong(next(4).getInt()) : next(8).getLong();
    return new Stored(new NetcdfVariable(name, type, own, attributes), begin);
  }

  private Map<String, NetcdfAttribute> attributes() {
    Map<String, NetcdfAttribute> attributes = new LinkedHashMap<>();
    for (int i = listLength(ATTRIBUTES_TAG); i > 0; i--) {
      String name = name();
      NetcdfType type = type();
      int count = count();
      ByteBuffer values = nextPadded((long) count * type.size);
      attributes.put(
          name,
          type == NetcdfType.CHAR
              ? NetcdfAttribute.of(UTF_8.decode(values).toString())
              : NetcdfAttribute.of(
                  type, Stream.generate(() -> type.read(values)).limit(count).toList()));
    }
    return attributes;
  }

  private int listLength(int tag) {
    int found = next(4).getInt();
    int length = count();
    require(found == tag || (found == 0 && length == 0));
    return length;
  }

  private NetcdfType type() {
    return NetcdfType.withCode(next(4).getInt()).orElseThrow(this::invalid);
  }

  private String name() {
    int length = count();
    require(length > 0);
    return UTF_8.decode(nextPadded(length)).toString();
  }

  private int count() {
    long count = version == 5 ? next(8).getLong() : next(4).getInt();
    require(count >= 0 && count <= Integer.MAX_VALUE);
    return (int) count;
  }

  private ByteBuffer nextPadded(long length) {
    return next(padded(length)).limit((int) length);
  }

  private ByteBuffer next(long length) {
    bytes.requireUpTo(position + length);
    if (position + length > LARGEST_HEADER) {
      throw new InputException(
          "the NetCDF header is damaged, or longer than the limit of "
              + (LARGEST_HEADER / 1_000_000 + " MB"));
    }
    position += length;
    return bytes.at(position - length, (int) length);
  }

  private void require(boolean valid) {
    if (!valid) {
      throw invalid();
    }
  }

  private InputException invalid() {
    return damaged("its header is not valid within the first " + position + " bytes");
  }

  @Override
  public List<NetcdfVariable> variables() {
    return variables;
  }

  @Override
  public double[] read(NetcdfVariable variable, Hyperslab slab) {
    Stored place = requireNonNull(stored.get(variable.name()));
    Hyperslab whole = Hyperslab.of(variable);
    long[] strides = whole.strides(variable.type().size);
    if (place.isInRecords()) {
      strides[0] = recordSize;
    }
    double[] values = new double[slab.size()];
    slab.copy(
        whole,
        strides,
        (offset, length) -> bytes.at(place.begin + offset, length),
        variable.type(),
        ByteOrder.BIG_ENDIAN,
        values);
    return values;
  }

  /** A variable as the header declares it, and where its values begin. */
  private record Stored(NetcdfVariable declared, long begin) {
    boolean isInRecords() {
      return ClassicFile.isInRecords(declared);
    }

    long size() {
      return storedSize(declared);
    }
  }

  static boolean isInRecords(NetcdfVariable declared) {
    return !declared.dimensions().isEmpty() && declared.dimensions().get(0).length() == 0;
  }

  /** Returns the bytes of a declared variable, or of one record of it, without padding. */
  static long storedSize(NetcdfVariable declared) {
    return declared.dimensions().stream()
        .mapToLong(dimension -> Math.max(1, dimension.length()))
        .reduce(declared.type().size, Math::multiplyExact);
  }
}
