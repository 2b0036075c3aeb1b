package org.dynamicgp.io.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.netcdf.Hyperslab;
import org.dynamicgp.io.internal.netcdf.NetcdfDimension;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.jspecify.annotations.Nullable;

/**
 * The pixels of a file that lie in a model's domain, each as a sensor at its centre. All frames on
 * one grid share them. Immutable.
 */
public final class PixelGrid {
  /** The most pixels that are read of one frame, which is 2,048 by 2,048. */
  private static final int MOST_PIXELS = 1 << 22;

  /** About what a pixel takes, with its sensor and its reading. */
  private static final int BYTES = 300;

  /** In ascending order with the first axis slowest, however the file orders them. */
  public final List<Sensor> sensors;

  final NetcdfVariable variable;
  final int component;
  final List<PixelCoordinate> coordinates = new ArrayList<>();
  final Optional<NetcdfVariable> projection;

  /** The smallest box of indices that has all those pixels, along each dimension of a frame. */
  final int[] start;

  final int[] count;

  /** The number of pixels in that box. */
  final int boxSize;

  /** For each sensor, the rank of its pixel in that box. */
  final int[] pixels;

  private final List<NetcdfDimension> dimensions;

  private PixelGrid(
      GriddedVariable readings,
      ModelContext model,
      List<NetcdfVariable> matched,
      List<double[]> values) {
    variable = readings.variable;
    component = component(variable, model);
    dimensions = readings.dimensions;
    projection = readings.projection();
    start = new int[dimensions.size()];
    count = dimensions.stream().mapToInt(NetcdfDimension::length).toArray();
    for (int k = 0; k < matched.size(); k++) {
      coordinates.add(
          new PixelCoordinate(matched.get(k), values.get(k), dimensions, model.domain().axis(k)));
      crop(coordinates.get(k));
    }
    boxSize = requireRoom(product(count));
    List<Pixel> inside = inside();
    if (inside.isEmpty()) {
      throw new InputException(
          ("no pixel is in the model's domain, " + model.domain() + "; the file has ")
              + matched.stream()
                  .map(each -> CoordinateRange.of(readings.file, each).toString())
                  .collect(Collectors.joining(" and ")));
    }
    sensors = inside.stream().map(pixel -> Sensor.of(component, pixel.position)).toList();
    pixels = inside.stream().mapToInt(pixel -> pixel.rank).toArray();
  }

  /** Returns the grid of some readings, which is a known one if their coordinates are the same. */
  static PixelGrid of(GriddedVariable readings, ModelContext model, @Nullable PixelGrid known) {
    List<NetcdfVariable> matched = AxisMatching.match(readings, model);
    List<double[]> values = matched.stream().map(x -> Packing.readAll(readings.file, x)).toList();
    boolean same = known != null && known.dimensions.equals(readings.dimensions);
    for (int k = 0; known != null && same && k < matched.size(); k++) {
      PixelCoordinate own = known.coordinates.get(k);
      same =
          own.variable.dimensions().equals(matched.get(k).dimensions())
              && Arrays.equals(own.given, values.get(k));
    }
    return known != null && same ? known : new PixelGrid(readings, model, matched, values);
  }

  /** Returns the component that a variable is named after, as in u or u_mean, or the first. */
  private static int component(NetcdfVariable variable, ModelContext model) {
    List<String> names = model.model().components();
    String name = variable.shortName().replaceFirst("_(value|mean|median)$", "");
    return IntStream.range(0, names.size())
        .filter(k -> GridLayout.legalName(names.get(k)).equalsIgnoreCase(name))
        .findFirst()
        .orElse(0);
  }

  /** Narrows the box, so that a small domain costs little in a large picture. */
  private void crop(PixelCoordinate coordinate) {
    if (coordinate.ranks.length == 1) {
      int rank = coordinate.ranks[0];
      int from = start[rank];
      int to = from + count[rank];
      while (from < to && Double.isNaN(coordinate.positions[from])) {
        from++;
      }
      while (from < to && Double.isNaN(coordinate.positions[to - 1])) {
        to--;
      }
      start[rank] = from;
      count[rank] = to - from;
    }
  }

  private static double product(int[] counts) {
    return Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static int requireRoom(double size) {
    String advice = "choose a smaller domain, or average neighbouring pixels";
    if (size > MOST_PIXELS) {
      throw new InputException(
          ("a frame has " + Text.number(size) + " pixels to read, and the limit is " + MOST_PIXELS)
              + ("; " + advice));
    }
    Heap.requireHalf(BYTES * size, "the " + Text.number(size) + " pixels of a frame", advice);
    return (int) size;
  }

  private List<Pixel> inside() {
    Hyperslab box = new Hyperslab(start, count);
    List<Pixel> inside = new ArrayList<>();
    for (int rank = 0; rank < boxSize; rank++) {
      int[] index = box.index(rank);
      double[] position = new double[coordinates.size()];
      boolean known = true;
      for (int k = 0; k < position.length; k++) {
        position[k] = coordinates.get(k).position(index);
        known &= !Double.isNaN(position[k]);
      }
      if (known) {
        inside.add(new Pixel(rank, position));
      }
    }
    inside.sort((a, b) -> Arrays.compare(a.position, b.position));
    return inside;
  }

  /** Says how many pixels were left out, if any were. */
  Optional<String> leftOut() {
    double all = product(dimensions.stream().mapToInt(NetcdfDimension::length).toArray());
    return all == sensors.size()
        ? Optional.empty()
        : Optional.of(
            ("only " + sensors.size() + " of the " + Text.number(all) + " pixels are in the")
                + " model's domain, and the others are not used");
  }

  private static final class Pixel {
    final int rank;
    final double[] position;

    Pixel(int rank, double[] position) {
      this.rank = rank;
      this.position = position;
    }
  }
}
