package org.dynamicgp.analysis.place;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/**
 * How the error changes as sensors move. The filter's gain is optimal, so it may be held fixed: dJ
 * = Σₜ tr(Ω (K dR Kᵀ − 2 K dC P⁺)).
 */
final class CriterionGradient {
  private static final double SMOOTH_STEP = 1e-4;

  private final DesignCriterion criterion;
  private final Box box;

  /** −½ ∂J/∂C and ∂J/∂R. */
  private final DMatrixRMaj byRows;

  private final DMatrixRMaj byNoise;

  private CriterionGradient(
      DesignCriterion criterion, Box box, DesignCriterion.Sensitivity sensitivity) {
    this.criterion = criterion;
    this.box = box;
    byRows = sensitivity.byRows();
    byNoise = sensitivity.byNoise();
  }

  /** Returns ∂J/∂x for each axis of each added sensor, with x as a fraction of its axis. */
  static double[] of(
      DesignCriterion criterion, Box box, List<Sensor> added, DesignCriterion.Outcome outcome) {
    List<Sensor> all = criterion.withInstalled(added);
    CriterionGradient gradient = new CriterionGradient(criterion, box, outcome.sensitivity());
    int first = criterion.installed.size();
    int d = box.dimension();
    return IntStream.range(0, added.size() * d)
        .mapToDouble(i -> gradient.slope(all, first + i / d, i % d))
        .toArray();
  }

  private double slope(List<Sensor> all, int index, int axis) {
    Axis along = box.axis(axis);
    double[] below = all.get(index).position();
    double[] above = below.clone();
    double step = step(axis) * along.length();
    below[axis] = Math.max(along.lower(), below[axis] - step);
    above[axis] = Math.min(along.upper(), above[axis] + step);
    double change = linearised(all, index, above) - linearised(all, index, below);
    return change / (above[axis] - below[axis]) * along.length();
  }

  /** A piecewise basis is differenced across a whole piece, which hides its steps and kinks. */
  private double step(int axis) {
    List<AxisBasis> factors = criterion.system.projected.basis().factors();
    boolean piecewise =
        !factors.isEmpty()
            && factors
                .get(axis)
                .type()
                .filter(Set.of(BasisType.BINS, BasisType.HAT)::contains)
                .isPresent();
    return piecewise ? 0.5 / factors.get(axis).size() : SMOOTH_STEP;
  }

  /** Returns the terms of J's linearisation that depend on one sensor, with that sensor at x. */
  private double linearised(List<Sensor> all, int index, double[] x) {
    DMatrixRMaj row = criterion.system.rows(List.of(Sensor.of(all.get(index).component(), x)));
    int n = row.numCols;
    double sum = -2 * Dense.dot(byRows.data, index * n, row.data, 0, n);
    if (criterion.system.model().noise() instanceof Noise.Correlated noise
        && all.get(index).sd().isEmpty()) {
      for (int j = 0; j < all.size(); j++) {
        double shared =
            j == index
                ? noise.function().value(x, x)
                : 2 * noise.function().value(x, all.get(j).position());
        sum += all.get(j).sd().isEmpty() ? byNoise.get(index, j) * shared : 0;
      }
    }
    return sum;
  }
}
