package org.dynamicgp.core.operator.internal.rescale;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.StateCovariance.Source;
import org.dynamicgp.core.operator.internal.covariance.StateCovariances;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/**
 * The length of one unit of each axis. It turns the parts of a model, which are stated in lengths,
 * into parts that take the axes' own coordinates. A part that has been turned before is taken as it
 * was first stated, so that none is scaled twice.
 *
 * @param lengths one for each axis, or none if the coordinates are lengths already
 */
public record AxisScales(List<Double> lengths) {
  /** Leaves every part as it was stated. */
  public static final AxisScales NONE = new AxisScales(List.of());

  public static AxisScales of(double... lengths) {
    return new AxisScales(Arrays.stream(lengths).boxed().toList());
  }

  double along(int axis) {
    return axis < lengths.size() ? lengths.get(axis) : 1;
  }

  /**
   * Returns a point in lengths. Coordinates beyond the axes, as for covariates, stay as they are.
   */
  double[] toLengths(double[] x) {
    double[] point = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      point[k] = x[k] * along(k);
    }
    return point;
  }

  Axis toLengths(Axis axis, int k) {
    return new Axis(axis.name(), axis.lower() * along(k), axis.upper() * along(k));
  }

  Box toLengths(Box box) {
    return new Box(
        IntStream.range(0, box.dimension()).mapToObj(k -> toLengths(box.axis(k), k)).toList());
  }

  /** Returns the coordinates of a point that is given in lengths. */
  public double[] toCoordinates(double[] point) {
    double[] x = new double[point.length];
    Arrays.setAll(x, k -> point[k] / along(k));
    return x;
  }

  public Dynamics rescaleDynamics(Dynamics dynamics) {
    Dynamics stated = dynamics instanceof RescaledDynamics earlier ? earlier.stated() : dynamics;
    return lengths.isEmpty() ? stated : new RescaledDynamics(stated, this);
  }

  public Covariance rescale(Covariance covariance) {
    Covariance stated = RescaledCovariance.asStated(covariance);
    return lengths.isEmpty() || stated.equals(Covariance.zero())
        ? stated
        : new RescaledCovariance(stated, this);
  }

  public StateCovariance rescale(StateCovariance covariance) {
    StateCovariance stated = covariance instanceof Joint earlier ? earlier.stated : covariance;
    List<Source> sources = stated.sources();
    if (sources.isEmpty()) {
      // A matrix on a basis has no lengths.
      return lengths.isEmpty() || stated instanceof StateCovariances.Given
          ? stated
          : new Joint(stated, this);
    }
    if (lengths.isEmpty()
        && sources.stream().noneMatch(each -> each.covariance() instanceof RescaledCovariance)) {
      return stated;
    }
    // Sources that are one object are projected once, so they must stay one.
    IdentityHashMap<Covariance, Covariance> known = new IdentityHashMap<>();
    List<Source> rescaled =
        sources.stream()
            .map(
                each ->
                    new Source(
                        each.loadings(), known.computeIfAbsent(each.covariance(), this::rescale)))
            .toList();
    return stated.parts().isEmpty()
        ? StateCovariance.mixed(rescaled)
        : StateCovariance.independent(rescaled.stream().map(Source::covariance).toList());
  }

  /** A covariance of several components that is not known to be a mix of scalar fields. */
  private record Joint(StateCovariance stated, AxisScales scales) implements StateCovariance {
    @Override
    public int components() {
      return stated.components();
    }

    @Override
    public double value(int i, double[] x, int j, double[] y) {
      return stated.value(i, scales.toLengths(x), j, scales.toLengths(y));
    }
  }
}
