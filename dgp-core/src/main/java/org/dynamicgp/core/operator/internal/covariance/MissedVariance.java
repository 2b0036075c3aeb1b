package org.dynamicgp.core.operator.internal.covariance;

import java.util.List;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.ejml.data.DMatrixRMaj;

/** Tells when a basis that the filter takes for complete misses much of a model's variance. */
public final class MissedVariance {
  /** From about this share on, the intervals cover visibly less than they claim. */
  private static final double MATERIAL = 0.05;

  /** By dimension, the points on each axis at which the variance is taken. */
  private static final int[] POINTS = {64, 8, 4};

  private final List<String> components;
  private final Domain domain;
  private final List<DMatrixRMaj> grams;
  private double worst;
  private String where = "";

  /** Prepares for a field with named components, on the domain of a projector's basis. */
  public MissedVariance(List<String> components, Projector projector) {
    this.components = components;
    domain = projector.basis().domain();
    List<Projector> axes = projector.axes().isEmpty() ? List.of(projector) : projector.axes();
    grams = axes.stream().map(Projector::gram).toList();
  }

  /** Compares what the coefficients hold, tr(Λ Λ_U), with the integral of the variance. */
  public MissedVariance check(String name, StateCovariance covariance, DMatrixRMaj lambda) {
    int count = components.size();
    for (int component = 0; component < count; component++) {
      double whole = whole(covariance, component);
      double missed =
          whole > 0
              ? 1
                  - held(lambda, component * (lambda.numRows / count), lambda.numRows / count)
                      / whole
              : 0;
      if (missed > worst) {
        worst = missed;
        where = name + (count > 1 ? " in " + components.get(component) : "");
      }
    }
    return this;
  }

  private double held(DMatrixRMaj lambda, int first, int size) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += timesGram(lambda.data, lambda.getIndex(first + i, first), i, size, 0);
    }
    return sum;
  }

  /** Returns a run's product with a row of the Kronecker product of the Gram matrices from k on. */
  private double timesGram(double[] data, int from, int row, int size, int k) {
    DMatrixRMaj gram = grams.get(k);
    int inner = size / gram.numRows;
    if (k == grams.size() - 1) {
      return Dense.dot(gram.data, row * size, data, from, size);
    }
    double sum = 0;
    for (int j = 0; j < gram.numCols; j++) {
      double weight = gram.unsafe_get(row / inner, j);
      sum +=
          weight == 0 ? 0 : weight * timesGram(data, from + j * inner, row % inner, inner, k + 1);
    }
    return sum;
  }

  /** Returns 0 for white noise on a box, whose variance no basis and no remedy can hold. */
  private double whole(StateCovariance covariance, int component) {

    int cells = POINTS[Math.min(POINTS.length, domain.dimension()) - 1];
    boolean white =
        domain instanceof Box
            && covariance.sources().stream()
                .anyMatch(
                    source -> source.covariance().whiteVariance(domain.centres(cells).get(0)) > 0);
    return white ? 0 : domain.integral(x -> covariance.value(component, x, component, x), cells);
  }

  /** Returns one warning about the worst part, if that is material. */
  public List<Warning> warnings(String otherRemedy) {
    return worst < MATERIAL
        ? List.of()
        : List.of(
            Warning.Kind.SMALL_BASIS.with(
                "basis: it misses "
                    + Math.round(100 * worst)
                    + "% of the variance of the "
                    + where
                    + ", and the filter forces that part of the readings on the rest. The mean can"
                    + " be far off between the sensors, and the intervals are too narrow; raise"
                    + " basis.size"
                    + otherRemedy));
  }
}
