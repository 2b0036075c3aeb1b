package org.dynamicgp.core.internal.check;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.functional.PointValue;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;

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

  private final Model model;
  private final Basis basis;
  private final Box box;

  /** The coefficients of a uniform field, before and after a step. */
  private final double[] uniform;

  private final double[] moved;

  private OpenInflow(ProjectedModel projected, Box box) {
    this.box = box;
    model = projected.model();
    basis = projected.basis();
    uniform = new Projector(basis, unused -> {}).coefficients(Field.constant(1));
    moved = projected.transition().apply(uniform);
  }

  static Optional<Warning> warning(Estimator estimator, Collection<SensorRecord> sensors) {
    Model model = estimator.model();
    return estimator instanceof Filter filter
            && model.domain() instanceof Box box
            && model.components().size() == 1
            && model.hasOneTransition()
            && sensors.stream().anyMatch(sensor -> sensor.meanSquare() > WORSE)
        ? new OpenInflow(filter.projected(), box).warning(sensors)
        : Optional.empty();
  }

  private Optional<Warning> warning(Collection<SensorRecord> sensors) {
    Map<Boolean, List<SensorRecord>> groups =
        sensors.stream().collect(Collectors.partitioningBy(sensor -> edge(sensor).isPresent()));
    List<SensorRecord> near = groups.getOrDefault(true, List.of());
    List<SensorRecord> others = groups.getOrDefault(false, List.of());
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
                + edge(first).orElseThrow()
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

  /** Names the open edge from beyond which a step brings much of the field to a sensor. */
  private Optional<String> edge(SensorRecord sensor) {
    double[] x = sensor.first.sensor().position();
    for (int k = 0; k < x.length; k++) {
      Axis axis = box.axis(k);
      int side = x[k] < axis.at(0.5) ? 0 : 1;
      // Diffusion and decay take as much from the mirror image, but a flow does not.
      double[] mirrored = x.clone();
      mirrored[k] = axis.lower() + (axis.upper() - x[k]);
      double downwind = gain(mirrored);
      if (isOpen(k, side)
          && downwind > 0.25 * gain(box.grid(1).get(0))
          && gain(x) < KEPT * downwind) {
        return Optional.of(axis.name() + " = " + Text.number(axis.at(side)));
      }
    }
    return Optional.empty();
  }

  private boolean isOpen(int axis, int side) {
    return model.ends().isEmpty()
        ? model.dynamics().boundaryCondition().equals(Optional.of(Boundary.OPEN))
        : model.ends().get(2 * axis + side).wall().kind() == Wall.Kind.OPEN;
  }

  private double gain(double[] x) {
    PointValue point = new PointValue(x);
    return point.of(basis, moved, 0) / point.of(basis, uniform, 0);
  }
}
