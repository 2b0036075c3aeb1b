package org.dynamicgp.core.internal.check;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.TiledFilter;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.functional.PointValue;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.internal.kalman.RowAccumulator;
import org.dynamicgp.core.internal.tiled.TiledModel;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds readings that suffer from an open edge, across which a flow brings a certain zero. That may
 * be true, as of a plume in clean air, so it is reported only if the errors there show it.
 */
final class OpenInflow {
  /** The mean squared error near the edge is this many times the others', and the model's. */
  private static final double WORSE = 2;

  /**
   * A place is downwind of an edge if it keeps less than this share of its mirror image's level.
   */
  private static final double KEPT = 0.6;

  /** Points are read so many at a time, as each has a full row on a basis that is not local. */
  private static final int BATCH = 128;

  private final Model model;
  private final Basis basis;
  private final Box box;

  /** The coefficients of a uniform field, before and after a step. */
  private final double[] uniform;

  private final double[] moved;

  private OpenInflow(Model model, Basis basis, UnaryOperator<double[]> step) {
    this.model = model;
    this.basis = basis;
    box = (Box) model.domain();
    uniform = new Projector(basis, unused -> {}).coefficients(Field.constant(1));
    moved = step.apply(uniform);
  }

  static Optional<Warning> warning(Estimator estimator, Collection<SensorRecord> sensors) {
    Model model = estimator.model();
    return model.domain() instanceof Box
            && model.components().size() == 1
            && model.hasOneTransition()
            && sensors.stream().anyMatch(sensor -> sensor.meanSquare() > WORSE)
        ? of(estimator).flatMap(inflow -> inflow.warning(List.copyOf(sensors)))
        : Optional.empty();
  }

  /** Returns the check for an estimator that has a basis. */
  private static Optional<OpenInflow> of(Estimator estimator) {
    Model model = estimator.model();
    if (estimator instanceof Filter filter) {
      ProjectedModel projected = filter.projected();
      return Optional.of(new OpenInflow(model, projected.basis(), projected.transition()::apply));
    }
    return estimator instanceof TiledFilter tiled
        ? Optional.of(
            new OpenInflow(model, tiled.basis(), new TiledModel(model, tiled.basis())::moved))
        : Optional.empty();
  }

  private Optional<Warning> warning(List<SensorRecord> sensors) {
    Map<SensorRecord, String> edges = edges(sensors);
    List<SensorRecord> near = sensors.stream().filter(edges::containsKey).toList();
    List<SensorRecord> others = sensors.stream().filter(each -> !edges.containsKey(each)).toList();
    if (count(near) == 0 || count(others) == 0) {
      return Optional.empty();
    }
    double ratio = meanSquare(near) / Math.max(1, meanSquare(others));
    if (ratio < WORSE || Chance.ofMeanSquare(ratio, count(near)) < Chance.EVIDENCE) {
      return Optional.empty();
    }
    SensorRecord first = near.get(0);
    return Optional.of(
        Warning.Kind.BOUNDARY.with(
            "domain: the flow enters at "
                + edges.get(first)
                + ", where the open boundary takes what flows in for a certain zero. Readings"
                + " within a step's travel of an upwind edge, as at "
                + Text.point(first.first.sensor().position())
                + ", are much further from their predictions than the others. Pad the domain on"
                + " that side by the distance that the field travels in a few steps"));
  }

  private static double count(List<SensorRecord> sensors) {
    return sensors.stream().mapToDouble(SensorRecord::count).sum();
  }

  private static double meanSquare(List<SensorRecord> sensors) {
    return sensors.stream().mapToDouble(each -> each.count() * each.meanSquare()).sum()
        / count(sensors);
  }

  /**
   * Names, for each sensor that has one, the open edge from beyond which a step brings much of its
   * field.
   */
  private Map<SensorRecord, String> edges(List<SensorRecord> sensors) {
    List<double[]> points = sensors.stream().map(each -> each.first.sensor().position()).toList();
    double[] own = gains(points);
    double inMiddle = gains(box.grid(1))[0];
    Map<SensorRecord, String> edges = new HashMap<>();
    for (int k = 0; k < box.dimension(); k++) {
      Axis axis = box.axis(k);
      // Diffusion and decay take as much from the mirror image, but a flow does not.
      double[] downwind = gains(mirrored(points, k));
      for (int i = 0; i < own.length; i++) {
        int side = points.get(i)[k] < axis.at(0.5) ? 0 : 1;
        if (isOpen(k, side) && downwind[i] > 0.25 * inMiddle && own[i] < KEPT * downwind[i]) {
          edges.putIfAbsent(sensors.get(i), axis.name() + " = " + Text.number(axis.at(side)));
        }
      }
    }
    return edges;
  }

  private List<double[]> mirrored(List<double[]> points, int axis) {
    List<double[]> images = points.stream().map(double[]::clone).toList();
    images.forEach(x -> x[axis] = box.axis(axis).lower() + (box.axis(axis).upper() - x[axis]));
    return images;
  }

  private boolean isOpen(int axis, int side) {
    return model.ends().isEmpty()
        ? model.dynamics().boundaryCondition().equals(Optional.of(Boundary.OPEN))
        : model.ends().get(2 * axis + side).wall().kind() == Wall.Kind.OPEN;
  }

  /** Returns the share of a uniform field that a step leaves at each point. */
  private double[] gains(List<double[]> points) {
    double[] gains = new double[points.size()];
    DMatrixRMaj storage = new DMatrixRMaj(0, 0);
    for (int first = 0; first < gains.length; first += BATCH) {
      int count = Math.min(BATCH, gains.length - first);
      RowAccumulator rows = new RowAccumulator(count, basis.size(), storage);
      for (double[] x : points.subList(first, first + count)) {
        new PointValue(x).addTo(rows, 0, 1, basis);
        rows.nextRow();
      }
      ObservationMatrix values = rows.build();
      double[] before = values.apply(uniform);
      double[] after = values.apply(moved);
      for (int i = 0; i < count; i++) {
        gains[first + i] = after[i] / before[i];
      }
    }
    return gains;
  }
}
