package org.dynamicgp.io.internal.netcdf;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;

/** The types of stored values. */
public enum NetcdfType {
  BYTE(1, 1, Double.NaN),
  CHAR(2, 1, Double.NaN),
  SHORT(3, 2, -32_767),
  INT(4, 4, -2_147_483_647),
  FLOAT(5, 4, 0x1.ep122),
  DOUBLE(6, 8, 0x1.ep122),
  UBYTE(7, 1, Double.NaN),
  USHORT(8, 2, 65_535),
  UINT(9, 4, 4_294_967_295.0),
  INT64(10, 8, -0x1p63),
  UINT64(11, 8, 0x1p64);

  /** What stands for it in a classic file. */
  final int code;

  /** The bytes of one value. */
  public final int size;

  /** What the NetCDF library stores where nothing was written. Every byte is a valid value. */
  public final double defaultFill;

  NetcdfType(int code, int size, double defaultFill) {
    this.code = code;
    this.size = size;
    this.defaultFill = defaultFill;
  }

  public boolean isFloatingPoint() {
    return this == FLOAT || this == DOUBLE;
  }

  static Optional<NetcdfType> withCode(int code) {
    return Stream.of(values()).filter(type -> type.code == code).findFirst();
  }

  /** Returns the unsigned number that has the same bits as an integer of this type. */
  public double unsigned(double value) {
    return value < 0 ? value + Math.scalb(1.0, Byte.SIZE * size) : value;
  }

  double read(ByteBuffer bytes) {
    return switch (this) {
      case BYTE, CHAR -> bytes.get();
      case SHORT -> bytes.getShort();
      case INT -> bytes.getInt();
      case INT64 -> (double) bytes.getLong();
      case FLOAT -> bytes.getFloat();
      case DOUBLE -> bytes.getDouble();
      case UBYTE -> unsigned(BYTE.read(bytes));
      case USHORT -> unsigned(SHORT.read(bytes));
      case UINT -> unsigned(INT.read(bytes));
      case UINT64 -> unsigned(INT64.read(bytes));
    };
  }
}
