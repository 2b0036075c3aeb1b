package org.dynamicgp.core.filter;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.statespace.Design;
import org.dynamicgp.core.internal.statespace.SensorGroup;
import org.dynamicgp.core.internal.tiled.TileShape;
import org.dynamicgp.core.internal.tiled.TiledModel;
import org.dynamicgp.core.internal.tiled.TiledState;
import org.ejml.data.DMatrixRMaj;

/** What a {@link TiledFilter} knows of the field at one time. */
record TiledEstimate(TiledModel model, TiledState state) implements Posterior {
  @Override
  public double[] means(List<Sensor> sensors) {
    return design(model, sensors, SensorSet.of(sensors).group).means(state.mean);
  }

  @Override
  public double[] variances(List<Sensor> sensors) {
    double[] variances =
        state.variances(design(model, sensors, SensorSet.of(sensors).group).rows());
    for (int i = 0; i < variances.length; i++) {
      if (Double.isNaN(variances[i])) {
        throw tooWide(sensors.get(i));
      }
    }
    return variances;
  }

  @Override
  public DMatrixRMaj covariance(List<Sensor> first, List<Sensor> second) {
    throw new InputException(
        "the tiled method knows no covariance between tiles, so it gives the variance of each point"
            + " alone; use the dense method");
  }

  /** Returns what the sensors of a group read. */
  static Design design(TiledModel model, List<Sensor> sensors, SensorGroup group) {
    // A sensor that no window can hold is refused before its row is formed.
    double cell = model.model.domain().measure() / model.basis.size();
    for (Sensor sensor : sensors) {
      if (!sensor.isPointwise() && volume(sensor) > TileShape.MOST_CELLS * cell) {
        throw tooWide(sensor);
      }
    }
    return Design.ofField(model.model, model.basis, group);
  }

  private static double volume(Sensor sensor) {
    double[] lower = sensor.lower();
    double[] upper = sensor.upper();
    return IntStream.range(0, lower.length)
        .mapToDouble(a -> upper[a] - lower[a])
        .reduce(1, (a, b) -> a * b);
  }

  static InputException tooWide(Sensor sensor) {
    return new InputException(
        "the box from "
            + Text.point(sensor.lower())
            + " to "
            + Text.point(sensor.upper())
            + " fits in no tile, and the tiled method knows no covariance between tiles; use"
            + " smaller boxes, a larger halo, or the dense method");
  }
}
