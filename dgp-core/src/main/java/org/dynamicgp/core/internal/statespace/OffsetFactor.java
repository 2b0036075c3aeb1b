package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Offsets;
import org.dynamicgp.core.model.PartException;

/**
 * One entry of a model's offsets, as weights on independent standard variables. They are the rows
 * of a Cholesky factor that grows by one sensor at a time. A sensor whose offset follows from the
 * others' adds no variable. Immutable.
 */
final class OffsetFactor {
  /** A variance that is this share of the whole is too small to divide by. */
  private static final double DETERMINED = 1e-8;

  /**
   * The share of a pivot's variance that is added as its own. Sensors come in any order, so the
   * factorisation cannot choose its pivots, and without this a row of close sensors under a smooth
   * covariance would lose all digits.
   */
  private static final double NUGGET = 1e-12;

  /** A sensor that added a variable, with the variable's index in the block and its own row. */
  @SuppressWarnings("ArrayRecordComponent")
  record Pivot(double[] point, int slot, double[] row) {}

  /** An offset as weights on the first pivots' variables, and the variance that they leave open. */
  @SuppressWarnings("ArrayRecordComponent")
  record Regression(double[] weights, double open) {}

  final Offsets offsets;
  final List<Pivot> pivots;

  private final Map<Object, Pivot> byIdentity;

  OffsetFactor(Offsets offsets) {
    this(offsets, List.of(), Map.of());
  }

  private OffsetFactor(Offsets offsets, List<Pivot> pivots, Map<Object, Pivot> byIdentity) {
    this.offsets = offsets;
    this.pivots = pivots;
    this.byIdentity = byIdentity;
  }

  Regression regress(Instrument sensor) {
    Pivot own = byIdentity.get(sensor.identity());
    if (own != null) {
      return new Regression(own.row, 0);
    }
    double[] x = point(sensor);
    double whiteHere = offsets.covariance().whiteVariance(x);
    double[] weights = new double[pivots.size()];
    for (int j = 0; j < weights.length; j++) {
      Pivot pivot = pivots.get(j);
      // The white part is each sensor's own, even where two stand in one place.
      double white = whiteHere > 0 && Grids.key(pivot.point).equals(Grids.key(x)) ? whiteHere : 0;
      double covariance = Finite.require(offsets.covariance().value(x, pivot.point), x) - white;
      weights[j] = (covariance - Dense.dot(weights, 0, pivot.row, 0, j)) / pivot.row[j];
    }
    double variance = Finite.require(offsets.covariance().value(x, x), x);
    double open = variance - Dense.dot(weights, 0, weights, 0, weights.length);
    if (open < -1e-3 * Math.abs(variance)) {
      throw new PartException(
          "offsets",
          new InputException("the covariance is not positive semidefinite at these sensors"));
    }
    return new Regression(weights, Math.max(0, open));
  }

  /**
   * Returns the factor with a variable at a slot for a new sensor, or this one if it needs none.
   */
  OffsetFactor with(Instrument sensor, int slot) {
    Regression offset = regress(sensor);
    double[] x = point(sensor);
    double variance = offsets.covariance().value(x, x);
    if (offset.open <= DETERMINED * variance) {
      return this;
    }
    double[] row = Arrays.copyOf(offset.weights, pivots.size() + 1);
    row[pivots.size()] = Math.sqrt(offset.open + NUGGET * variance);
    List<Pivot> more = new ArrayList<>(pivots);
    Pivot pivot = new Pivot(x, slot, row);
    more.add(pivot);
    Map<Object, Pivot> known = new HashMap<>(byIdentity);
    known.put(sensor.identity(), pivot);
    return new OffsetFactor(offsets, more, known);
  }

  private double[] point(Instrument sensor) {
    try {
      return offsets.point(sensor.point(), sensor::covariate);
    } catch (InputException e) {
      throw new PartException("offsets", e);
    }
  }
}
