package org.dynamicgp.io.internal.netcdf;

import java.nio.ByteBuffer;

/** The types of stored values, in the order of their codes in a classic file, which start at 1. */
public enum NetcdfType {
  BYTE(1, Double.NaN),
  CHAR(1, Double.NaN),
  SHORT(2, -32_767),
  INT(4, -2_147_483_647),
  FLOAT(4, 0x1.ep122),
  DOUBLE(8, 0x1.ep122),
  UBYTE(1, Double.NaN),
  USHORT(2, 65_535),
  UINT(4, 4_294_967_295.0),
  INT64(8, -0x1p63),
  UINT64(8, 0x1p64);

  /** The bytes of one value. */
  public final int size;

  /** What the NetCDF library stores where nothing was written. Every byte is a valid value. */
  public final double defaultFill;

  NetcdfType(int size, double defaultFill) {
    this.size = size;
    this.defaultFill = defaultFill;
  }

  public boolean isFloatingPoint() {
    return this == FLOAT || this == DOUBLE;
  }

  @SuppressWarnings("EnumOrdinal") // The format fixes the order.
  int code() {
    return ordinal() + 1;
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
