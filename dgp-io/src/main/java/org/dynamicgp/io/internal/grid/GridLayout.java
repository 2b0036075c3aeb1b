package org.dynamicgp.io.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.netcdf.NetcdfAttribute;
import org.dynamicgp.io.internal.netcdf.NetcdfDimension;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.readings.AxisSearch.Role;
import org.jspecify.annotations.Nullable;

/**
 * How the points of a result are stored. Those that form a grid get a dimension for each axis, and
 * any others lie along one dimension. The names, units, order and direction of the coordinates are
 * those of the readings, if these came from NetCDF.
 */
final class GridLayout {
  /** The attributes of a coordinate that still hold for other values of it. */
  private static final List<String> DESCRIPTIVE =
      List.of("standard_name", "long_name", "units", "axis", "positive");

  final List<NetcdfDimension> dimensions = new ArrayList<>();
  final List<NetcdfVariable> coordinates = new ArrayList<>();

  /** The values of each coordinate. */
  final List<double[]> values = new ArrayList<>();

  /** For each point, its rank in the order of storage. */
  final int[] cells;

  GridLayout(List<double[]> points, ModelContext model, @Nullable PixelGrid input) {
    List<Column> columns =
        IntStream.range(0, model.domain().dimension())
            .mapToObj(k -> new Column(points, model, k, input))
            .sorted(Comparator.comparingInt(column -> column.rank))
            .toList();
    int[] onGrid = cellsOnGrid(columns, points.size());
    cells = onGrid == null ? IntStream.range(0, points.size()).toArray() : onGrid;
    for (Column column : columns) {
      double[] stored = onGrid == null ? column.values : column.ticks();
      NetcdfDimension dimension =
          new NetcdfDimension(onGrid == null ? "point" : column.name, stored.length);
      if (!dimensions.contains(dimension)) {
        dimensions.add(dimension);
      }
      coordinates.add(
          new NetcdfVariable(column.name, column.type, List.of(dimension), column.attributes));
      values.add(stored);
    }
  }

  /** Returns a name with only those characters that every reader of NetCDF takes. */
  static String legalName(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}_]", "_");
  }

  /** Returns null unless the points have each combination of the coordinates once. */
  private static int @Nullable [] cellsOnGrid(List<Column> columns, int count) {
    if (columns.stream().mapToDouble(x -> x.sorted.length).reduce(1, (a, b) -> a * b) != count) {
      return null;
    }
    int[] cells = new int[count];
    for (Column column : columns) {
      Arrays.setAll(cells, i -> cells[i] * column.sorted.length + column.tickOf(i));
    }
    boolean[] taken = new boolean[count];
    Arrays.stream(cells).forEach(cell -> taken[cell] = true);
    return IntStream.range(0, count).allMatch(cell -> taken[cell]) ? cells : null;
  }

  /** One coordinate of all points. */
  private static final class Column {
    final String name;
    final Map<String, NetcdfAttribute> attributes = new LinkedHashMap<>();
    final double[] values;
    final double[] sorted;

    /** The lowest is the slowest dimension. The conventions want the first axis last. */
    final int rank;

    NetcdfType type = NetcdfType.DOUBLE;
    private boolean descending;

    Column(List<double[]> points, ModelContext model, int k, @Nullable PixelGrid input) {
      values = points.stream().mapToDouble(point -> point[k] + 0.0).toArray();
      if (input == null) {
        name = legalName(model.domain().axis(k).name());
        rank = -k;
        describe(AxisMatching.role(model, k));
      } else {
        PixelCoordinate own = input.coordinates.get(k);
        name = legalName(own.variable.shortName());
        rank = own.ranks.length == 1 ? own.ranks[0] : -k;
        adopt(own);
      }
      sorted = Arrays.stream(values).sorted().distinct().toArray();
    }

    private void describe(@Nullable Role role) {
      if (role == Role.LONGITUDE || role == Role.LATITUDE) {
        put("standard_name", role == Role.LONGITUDE ? "longitude" : "latitude");
        put("units", role == Role.LONGITUDE ? "degrees_east" : "degrees_north");
      }
      if (role == Role.LONGITUDE || role == Role.EAST) {
        put("axis", "X");
      } else if (role == Role.LATITUDE || role == Role.NORTH) {
        put("axis", "Y");
      }
    }

    private void put(String key, String text) {
      attributes.put(key, NetcdfAttribute.of(text));
    }

    /** Points that are pixels get the file's very numbers, so that other programs align the two. */
    private void adopt(PixelCoordinate own) {
      DESCRIPTIVE.forEach(
          key -> own.variable.attribute(key).ifPresent(x -> attributes.put(key, x)));
      descending = own.ranks.length == 1 && own.given[0] > own.given[own.given.length - 1];
      Map<Double, Double> given = new HashMap<>();
      for (int i = 0; i < own.given.length; i++) {
        given.put(own.positions[i], own.given[i] + 0.0);
      }
      if (Arrays.stream(values).allMatch(given::containsKey)) {
        Arrays.setAll(values, i -> given.getOrDefault(values[i], values[i]));
        type = own.variable.type() == NetcdfType.FLOAT ? NetcdfType.FLOAT : NetcdfType.DOUBLE;
      }
    }

    /** Returns the distinct values in their order of storage. */
    double[] ticks() {
      return IntStream.range(0, sorted.length).mapToDouble(i -> sorted[directed(i)]).toArray();
    }

    int tickOf(int point) {
      return directed(Arrays.binarySearch(sorted, values[point]));
    }

    private int directed(int index) {
      return descending ? sorted.length - 1 - index : index;
    }
  }
}
