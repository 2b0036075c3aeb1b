package org.dynamicgp.io.internal.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.netcdf.NetcdfFile;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.table.SinglePrecision;

/** The range of one coordinate, from the centre of its lowest pixel to that of its highest. */
record CoordinateRange(String name, String units, int count, double lowest, double highest) {
  static CoordinateRange of(NetcdfFile file, NetcdfVariable coordinate) {
    DoubleSummaryStatistics range =
        Arrays.stream(Packing.readAll(file, coordinate))
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean single = coordinate.type() == NetcdfType.FLOAT;
    return new CoordinateRange(
        coordinate.shortName(),
        coordinate.text("units"),
        (int) range.getCount(),
        single ? SinglePrecision.decimal(range.getMin()) : range.getMin(),
        single ? SinglePrecision.decimal(range.getMax()) : range.getMax());
  }

  @Override
  public String toString() {
    return count == 0
        ? Names.plain(name) + " without values"
        : (Names.plain(name) + " from " + Text.number(lowest) + " to " + Text.number(highest))
            + (units.isEmpty() ? "" : " " + Names.plain(units));
  }
}
