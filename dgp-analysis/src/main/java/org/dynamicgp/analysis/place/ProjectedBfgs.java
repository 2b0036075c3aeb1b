package org.dynamicgp.analysis.place;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Moves all sensors at once to a local minimum of log J, by BFGS projected on the domain. */
final class ProjectedBfgs {
  private static final double NEGLIGIBLE_GAIN = 1e-4;
  private static final int BACKTRACKS = 5;

  private final DesignCriterion criterion;
  private final Box box;
  private final EvaluationBudget budget;
  private final List<Sensor> start;

  /** Coordinates, as fractions of their axes. */
  private double[] x;

  private DMatrixRMaj inverseHessian = new DMatrixRMaj(0, 0);

  private ProjectedBfgs(
      DesignCriterion criterion, Box box, EvaluationBudget budget, List<Sensor> start) {
    this.criterion = criterion;
    this.box = box;
    this.budget = budget;
    this.start = start;
    x =
        start.stream()
            .flatMapToDouble(s -> Arrays.stream(DomainGeometry.fractions(box, s)))
            .toArray();
  }

  static SensorDesign from(
      List<Sensor> start, DesignCriterion criterion, Box box, EvaluationBudget budget) {
    return new ProjectedBfgs(criterion, box, budget, start).run();
  }

  private SensorDesign run() {
    budget.spend(1);
    if (budget.left() <= 0) {
      return new SensorDesign(start, criterion.error(start));
    }
    DesignCriterion.Outcome here = criterion.solve(start).orElse(null);
    if (here == null) {
      return new SensorDesign(start, Double.POSITIVE_INFINITY);
    }
    SensorDesign best = new SensorDesign(start, here.error());
    double[] previous = x;
    double[] previousSlope = new double[x.length];
    int stalls = 0;
    while (stalls < 2 && budget.left() > 0 && best.error() > 0) {
      double[] slope = slope(best, here);
      learn(difference(x, previous), difference(slope, previousSlope));
      previous = x;
      previousSlope = slope;
      here = searchLine(direction(slope), best.error());
      if (here == null) {
        break;
      }
      stalls = here.error() > (1 - NEGLIGIBLE_GAIN) * best.error() ? stalls + 1 : 0;
      best = new SensorDesign(sensors(x), here.error());
    }
    return best;
  }

  /** Returns the gradient of log J, without the parts that push a sensor through a wall. */
  private double[] slope(SensorDesign design, DesignCriterion.Outcome outcome) {
    budget.spend(1);
    double[] slope = CriterionGradient.of(criterion, box, design.sensors(), outcome);
    Arrays.setAll(slope, i -> x[i] == (slope[i] > 0 ? 0 : 1) ? 0 : slope[i] / design.error());
    return slope;
  }

  private double[] direction(double[] slope) {
    boolean curved = inverseHessian.numRows > 0;
    double[] uphill = curved ? Dense.multiply(inverseHessian, slope) : slope;
    double largest = Arrays.stream(uphill).map(Math::abs).max().orElse(0);
    // No sensor goes further than a part of the way to its neighbours.
    double spacing = Math.pow(start.size() + criterion.installed.size(), -1.0 / box.dimension());
    double scale = curved ? Math.min(1, 0.5 * spacing / largest) : 0.15 * spacing / largest;
    return Arrays.stream(uphill).map(u -> -scale * u).toArray();
  }

  private DesignCriterion.@Nullable Outcome searchLine(double[] direction, double error) {
    double length = 1;
    for (int i = 0; i < BACKTRACKS && budget.left() > 0 && Matrices.finite(direction); i++) {
      double[] trial = new double[x.length];
      for (int k = 0; k < x.length; k++) {
        trial[k] = Math.max(0, Math.min(1, x[k] + length * direction[k]));
      }
      budget.spend(1);
      Optional<DesignCriterion.Outcome> outcome = criterion.solve(sensors(trial));
      if (outcome.isPresent() && outcome.get().error() < error) {
        x = trial;
        return outcome.get();
      }
      length /= 3;
    }
    return null;
  }

  /** The BFGS update, from a step s and the change y of the gradient along it. */
  private void learn(double[] s, double[] y) {
    int n = s.length;
    double curvature = Dense.dot(s, 0, y, 0, n);
    if (!(curvature > 0)) {
      // The surface is not convex here, so what was learned would only shorten the steps.
      inverseHessian = new DMatrixRMaj(0, 0);
      return;
    }
    double scale = curvature / Dense.dot(y, 0, y, 0, n);
    DMatrixRMaj h =
        inverseHessian.numRows > 0
            ? inverseHessian
            : Matrices.build(n, n, (i, j) -> i == j ? scale : 0);
    double[] hy = Dense.multiply(h, y);
    double along = 1 + Dense.dot(y, 0, hy, 0, n) / curvature;
    inverseHessian =
        Matrices.build(
            n,
            n,
            (i, j) ->
                h.get(i, j) + (along * s[i] * s[j] - s[i] * hy[j] - hy[i] * s[j]) / curvature);
  }

  private List<Sensor> sensors(double[] fractions) {
    int d = box.dimension();
    return IntStream.range(0, start.size())
        .mapToObj(i -> moved(start.get(i), DomainGeometry.point(box, k -> fractions[i * d + k])))
        .toList();
  }

  /** A sensor keeps its noise as it moves, so that the error changes continuously. */
  private static Sensor moved(Sensor sensor, double[] position) {
    Sensor moved = Sensor.of(sensor.component(), position);
    return sensor.sd().isPresent() ? moved.withSd(sensor.sd().getAsDouble()) : moved;
  }

  private static double[] difference(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }
}
