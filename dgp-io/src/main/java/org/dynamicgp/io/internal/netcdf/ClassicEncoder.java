package org.dynamicgp.io.internal.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The bytes of a NetCDF 3 file with 64-bit offsets, which every NetCDF library reads. The header is
 * followed by the values of the fixed variables, and then by records, both in the header's order.
 */
public final class ClassicEncoder {
  /** Where the header has its {@link #recordCount}. */
  public static final int RECORD_COUNT_AT = 4;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  private ClassicEncoder() {}

  /**
   * Returns the header of a file that has no record yet.
   *
   * @param fixed of the type {@code FLOAT} or {@code DOUBLE}
   * @param inRecords of the same types, and with a first dimension of length 0
   */
  public static byte[] header(
      Map<String, NetcdfAttribute> global,
      List<NetcdfVariable> fixed,
      List<NetcdfVariable> inRecords) {
    List<NetcdfVariable> all = Stream.concat(fixed.stream(), inRecords.stream()).toList();
    // The header gives addresses beyond its own end, whose values do not change its length.
    return header(global, all, header(global, all, 0).length);
  }

  private static byte[] header(
      Map<String, NetcdfAttribute> global, List<NetcdfVariable> variables, long length) {
    List<NetcdfDimension> dimensions =
        variables.stream().flatMap(each -> each.dimensions().stream()).distinct().toList();
    ClassicEncoder out = new ClassicEncoder();
    out.bytes.writeBytes(new byte[] {'C', 'D', 'F', 2});
    out.bytes.writeBytes(recordCount(0));
    out.list(ClassicFile.DIMENSIONS_TAG, dimensions.size());
    for (NetcdfDimension dimension : dimensions) {
      out.text(dimension.name());
      out.integer(dimension.length());
    }
    out.attributes(global);
    out.list(ClassicFile.VARIABLES_TAG, variables.size());
    long begin = length;
    for (NetcdfVariable variable : variables) {
      out.text(variable.name());
      out.integer(variable.dimensions().size());
      variable.dimensions().forEach(dimension -> out.integer(dimensions.indexOf(dimension)));
      out.attributes(variable.attributes());
      out.integer(variable.type().code);
      long size = ClassicFile.storedSize(variable);
      out.integer(Math.toIntExact(size));
      out.bytes.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(begin).array());
      begin += size;
    }
    return out.bytes.toByteArray();
  }

  public static byte[] recordCount(int count) {
    return ByteBuffer.allocate(Integer.BYTES).putInt(count).array();
  }

  /** Returns values of the type {@code FLOAT} or {@code DOUBLE}. */
  public static byte[] values(NetcdfType type, double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(type.size * values.length);
    for (double value : values) {
      if (type == NetcdfType.FLOAT) {
        bytes.putFloat((float) value);
      } else {
        bytes.putDouble(value);
      }
    }
    return bytes.array();
  }

  private void attributes(Map<String, NetcdfAttribute> attributes) {
    list(ClassicFile.ATTRIBUTES_TAG, attributes.size());
    attributes.forEach(
        (name, value) -> {
          text(name);
          if (value.type() == NetcdfType.CHAR) {
            integer(NetcdfType.CHAR.code);
            text(value.text());
          } else {
            integer(NetcdfType.DOUBLE.code);
            integer(value.numbers().size());
            value.numbers().forEach(number -> bytes.writeBytes(values(NetcdfType.DOUBLE, number)));
          }
        });
  }

  private void list(int tag, int length) {
    integer(length == 0 ? 0 : tag);
    integer(length);
  }

  private void text(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    integer(encoded.length);
    bytes.writeBytes(Arrays.copyOf(encoded, (int) ClassicFile.padded(encoded.length)));
  }

  private void integer(int value) {
    bytes.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
  }
}
