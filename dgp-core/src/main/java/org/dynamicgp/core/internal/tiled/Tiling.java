package org.dynamicgp.core.internal.tiled;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.operator.StateCovariance;
import org.ejml.data.DMatrixRMaj;

/** The shape of a model's tiles, with the disturbance of any window. */
final class Tiling {
  final WindowGrid grid;
  final WindowCovariance disturbance;
  final List<Warning> warnings = new ArrayList<>();

  /** The halo that each axis needs. */
  private final List<Double> needed;

  private final List<WindowCovariance.Part> innerKey;
  private final DMatrixRMaj inner;

  Tiling(TiledModel model, TileShape shape, List<Double> needed) {
    this.needed = needed;
    if (shape.cells(model.axes) > TileShape.MOST_CELLS) {
      throw new PartException(
          "method",
          new InputException(
              "a tile with its halo has more than "
                  + TileShape.MOST_CELLS
                  + " functions; give smaller ones"));
    }
    grid = new WindowGrid(model.axes, shape);
    shape.shortfall(model.axes, needed).ifPresent(warnings::add);
    Window middle =
        new Window(
            IntStream.range(0, needed.size())
                .mapToObj(
                    a -> grid.extent(a, 0.5 * (model.axes.get(a).size() - shape.cores().get(a))))
                .toList());
    TileWork.requireMemory(grid, List.of(middle), List.of(List.of(0)));
    disturbance = covariance("disturbance", model.model.disturbance());
    innerKey = disturbance.key(middle);
    inner = disturbance.matrix(innerKey);
  }

  /**
   * Adds a share of a window's disturbance to a lower triangle. Most have a corner of the inner
   * one's.
   */
  void addDisturbance(List<WindowCovariance.Part> key, double share, DMatrixRMaj covariance) {
    boolean corner =
        IntStream.range(0, key.size()).allMatch(a -> key.get(a).place() == innerKey.get(a).place());
    DMatrixRMaj source = corner ? inner : disturbance.matrix(key);
    int[] cells = {0};
    for (int a = 0; a < key.size(); a++) {
      int width = key.get(a).width();
      int stride = corner ? innerKey.get(a).width() : width;
      cells =
          Arrays.stream(cells)
              .flatMap(cell -> IntStream.range(cell * stride, cell * stride + width))
              .toArray();
    }
    int run = key.get(key.size() - 1).width();
    for (int i = 0; i < cells.length; i++) {
      for (int j = 0; j <= i; j += run) {
        Dense.axpy(
            share,
            source.data,
            cells[i] * source.numCols + cells[j],
            covariance.data,
            i * cells.length + j,
            run);
      }
    }
  }

  /** Projects a part of the model. */
  WindowCovariance covariance(String part, StateCovariance covariance) {
    try {
      return new WindowCovariance(
          covariance,
          grid,
          message -> warnings.add(Warning.Kind.PROJECTION.with(part + ": " + message)));
    } catch (InputException e) {
      throw new PartException(part, e);
    }
  }

  void write(DataOutput out) throws IOException {
    for (int a = 0; a < needed.size(); a++) {
      out.writeInt(grid.shape.cores().get(a));
      out.writeInt(grid.shape.halos().get(a));
      out.writeDouble(needed.get(a));
    }
  }

  static Tiling read(DataInput in, TiledModel model) throws IOException {
    List<Integer> cores = new ArrayList<>();
    List<Integer> halos = new ArrayList<>();
    List<Double> needed = new ArrayList<>();
    while (needed.size() < model.axes.size()) {
      cores.add(in.readInt());
      halos.add(in.readInt());
      needed.add(in.readDouble());
    }
    if (Collections.min(cores) < 1 || Collections.min(halos) < 1) {
      throw new IOException("the tiles have no size");
    }
    return new Tiling(model, new TileShape(cores, halos), needed);
  }
}
