package org.dynamicgp.io.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.netcdf.Hyperslab;
import org.dynamicgp.io.internal.netcdf.NetcdfAttribute;
import org.dynamicgp.io.internal.netcdf.NetcdfFile;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.table.SinglePrecision;

/** What a variable's stored numbers stand for: their scale and offset, and which are missing. */
final class Packing {
  /** The most values of one coordinate, or times of one file. */
  private static final int MOST_VALUES = 10_000_000;

  private final NetcdfVariable variable;
  private final boolean unsigned;
  private final double scale;
  private final double offset;
  private final double[] missing;

  /** The valid range of the stored numbers. */
  private final double lowest;

  private final double highest;

  Packing(NetcdfVariable variable) {
    this.variable = variable;
    NetcdfType type = variable.type();
    unsigned = !type.isFloatingPoint() && variable.text("_Unsigned").equalsIgnoreCase("true");
    scale = factor("scale_factor", 1);
    offset = factor("add_offset", 0);
    if (scale == 0) {
      throw invalid("scale_factor");
    }
    boolean usesDefault = variable.attribute("_FillValue").isEmpty() && !unsigned;
    missing =
        DoubleStream.concat(
                usesDefault ? DoubleStream.of(type.defaultFill) : stored("_FillValue"),
                stored("missing_value"))
            .toArray();
    double[] range = validRange();
    lowest = range[0];
    highest = range[1];
  }

  /** Reads and unpacks a whole variable, such as a coordinate. */
  static double[] readAll(NetcdfFile file, NetcdfVariable variable) {
    String name = Names.quote(variable.name());
    if (variable.size() > MOST_VALUES) {
      throw new InputException(
          (name + " has " + Text.number(variable.size()) + " values, and the limit is ")
              + (MOST_VALUES + "; cut out a part of the file"));
    }
    Heap.requireHalf(64 * variable.size(), "the values of " + name, "cut out a part of the file");
    return Arrays.stream(file.read(variable, Hyperslab.of(variable)))
        .map(new Packing(variable)::unpack)
        .toArray();
  }

  /** Returns the value that a stored number stands for, or NaN if it is missing. */
  double unpack(double stored) {
    double number = unsigned ? variable.type().unsigned(stored) : stored;
    for (double code : missing) {
      if (number == code) {
        return Double.NaN;
      }
    }
    return number < lowest || number > highest ? Double.NaN : number * scale + offset;
  }

  /** Returns a bound on the round-off of unpacking, which is far below a step of the values. */
  double roundOff() {
    return variable.type().isFloatingPoint() ? 0 : 1e-3 * Math.abs(scale);
  }

  private double factor(String key, double otherwise) {
    NetcdfAttribute given = variable.attribute(key).orElse(null);
    if (given == null) {
      return otherwise;
    }
    if (given.numbers().size() != 1 || !Double.isFinite(given.numbers().get(0))) {
      throw invalid(key);
    }
    double number = given.numbers().get(0);
    return given.type() == NetcdfType.FLOAT ? SinglePrecision.decimal(number) : number;
  }

  /** Returns the numbers of an attribute as the variable would store them. */
  private DoubleStream stored(String key) {
    NetcdfType type = variable.type();
    return variable.attribute(key).map(NetcdfAttribute::numbers).orElse(List.of()).stream()
        .mapToDouble(number -> unsigned ? type.unsigned(number) : number)
        .map(number -> type == NetcdfType.FLOAT ? (float) number : number);
  }

  private double[] validRange() {
    double[] range = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    if (variable.attribute("valid_range").isPresent()) {
      limit(range, "valid_range", 0, 1);
    } else {
      limit(range, "valid_min", 0);
      limit(range, "valid_max", 1);
    }
    return range;
  }

  /** Sets some ends of the range, 0 for the lower and 1 for the upper, by an attribute. */
  private void limit(double[] range, String key, int... ends) {
    NetcdfAttribute given = variable.attribute(key).orElse(null);
    if (given == null) {
      return;
    }
    if (given.numbers().size() != ends.length) {
      throw invalid(key);
    }
    // The conventions want the stored type, but many files of integers give unpacked limits.
    boolean unpacked = given.type().isFloatingPoint() && !variable.type().isFloatingPoint();
    double[] limits = stored(key).toArray();
    for (int i = 0; i < ends.length; i++) {
      if (unpacked) {
        range[scale > 0 ? ends[i] : 1 - ends[i]] =
            Math.rint((given.numbers().get(i) - offset) / scale);
      } else {
        range[ends[i]] = limits[i];
      }
    }
  }

  private InputException invalid(String key) {
    return new InputException(
        "the attribute " + key + " of " + Names.quote(variable.name()) + " is not valid");
  }
}
