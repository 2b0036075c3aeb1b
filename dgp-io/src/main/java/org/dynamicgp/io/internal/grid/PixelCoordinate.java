package org.dynamicgp.io.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.io.internal.netcdf.NetcdfDimension;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.readings.AxisSearch.Role;
import org.dynamicgp.io.internal.table.SinglePrecision;

/** A coordinate of a file, which places its pixels along one axis of a model. Immutable. */
final class PixelCoordinate {
  final NetcdfVariable variable;

  /** The values as the file has them. */
  final double[] given;

  /** The same on the model's axis, with NaN for those outside it. */
  final double[] positions;

  /** For each of its dimensions, the rank among those of a frame. */
  final int[] ranks;

  PixelCoordinate(NetcdfVariable variable, double[] given, List<NetcdfDimension> frame, Axis axis) {
    this.variable = variable;
    this.given = given;
    ranks = variable.dimensions().stream().mapToInt(frame::indexOf).toArray();
    boolean single = variable.type() == NetcdfType.FLOAT;
    boolean wraps = AxisMatching.role(variable) == Role.LONGITUDE;
    positions =
        Arrays.stream(single ? SinglePrecision.grid(given) : given)
            .map(x -> wraps ? wrapped(x, axis, single) : inside(x, x, axis, single))
            .toArray();
  }

  /** Finds a longitude in a domain that counts from another meridian. */
  private static double wrapped(double x, Axis axis, boolean single) {
    return DoubleStream.of(x, x - 360, x + 360)
        .map(turned -> inside(turned, x, axis, single))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Returns a position, moved to the end of the axis if only round-off puts it outside, or NaN. */
  private static double inside(double x, double stored, Axis axis, boolean single) {
    double nearest = Math.max(axis.lower(), Math.min(axis.upper(), x));
    double roundOff = axis.roundOff() + (single ? SinglePrecision.roundOff(stored) : 0);
    // Adding zero makes -0 the same position as 0.
    return Double.isFinite(x) && Math.abs(x - nearest) <= roundOff ? nearest + 0.0 : Double.NaN;
  }

  /** Returns the position of the pixel with some indices in its frame, or NaN if it is outside. */
  double position(int[] index) {
    int offset = 0;
    for (int k = 0; k < ranks.length; k++) {
      offset = offset * variable.dimensions().get(k).length() + index[ranks[k]];
    }
    return positions[offset];
  }
}
