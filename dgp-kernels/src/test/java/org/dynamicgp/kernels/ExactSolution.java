package org.dynamicgp.kernels;

import java.util.stream.IntStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Box;

/** A known solution of an equation, to which a filter's forecast is compared. */
@FunctionalInterface
interface ExactSolution {
  double at(double[] x, double t);

  /** Returns the solution's value as the datum of an end. */
  default Drive value() {
    return (x, t, signals) -> at(x, t);
  }

  /** Returns a multiple of its slope along an axis. */
  default ExactSolution slope(int axis, double factor) {
    return (x, t) -> {
      double[] up = x.clone();
      double[] down = x.clone();
      up[axis] += 1e-5;
      down[axis] -= 1e-5;
      return factor * (at(up, t) - at(down, t)) / 2e-5;
    };
  }

  /** Returns a model that starts from this solution. */
  default Model.Builder start(Pde equation, Box box, double dt) {
    return Model.on(box)
        .dt(dt)
        .dynamics(equation)
        .priorMean(x -> at(x, 0))
        .priorCovariance(Covariance.zero())
        .noise(Noise.white(1));
  }

  /** Returns the largest error after some steps. */
  default double error(Model.Builder builder, BasisType type, int size, int steps) {
    Model model = builder.build();
    Box box = (Box) model.domain();
    Filter filter = new Filter(model.project(type.on(box, size)));
    IntStream.range(0, steps).forEach(step -> filter.predict());
    Estimate end = filter.estimate();
    return box.centres(type == BasisType.BINS ? size : 23).stream()
        .mapToDouble(x -> Math.abs(end.mean(x) - at(x, steps * model.dt())))
        .max()
        .orElseThrow();
  }
}
