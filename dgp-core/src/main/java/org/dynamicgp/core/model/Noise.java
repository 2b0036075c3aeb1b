package org.dynamicgp.core.model;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.Semidefinite;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Covariance;
import org.ejml.data.DMatrixRMaj;

/** The sensors' errors, which are independent from step to step. */
public sealed interface Noise {
  /** Returns independent errors of one variance, which may be zero. */
  static Noise white(double variance) {
    return new White(variance);
  }

  /** Returns errors that are correlated in space within a step. */
  static Noise correlated(Covariance covariance) {
    return new Correlated(covariance);
  }

  /** Returns the covariance of the errors of readings at these positions. */
  DMatrixRMaj covariance(List<double[]> positions);

  /** Independent errors. */
  record White(double variance) implements Noise {
    /** Checks the variance. */
    public White {
      Require.nonNegative("variance", variance);
    }

    @Override
    public DMatrixRMaj covariance(List<double[]> positions) {
      // Its users form a few more matrices of this size.
      Heap.require(
          4.0 * Double.BYTES * positions.size() * positions.size(),
          positions.size() + " sensors",
          "use fewer");
      return Matrices.build(positions.size(), positions.size(), (i, j) -> i == j ? variance : 0);
    }
  }

  /** Errors that are a Gaussian process in space. */
  record Correlated(Covariance function) implements Noise {
    @Override
    public DMatrixRMaj covariance(List<double[]> positions) {
      int count = positions.size();
      try {
        // Making such readings independent takes about this many matrices.
        Heap.require(
            8.0 * Double.BYTES * count * count,
            count + " readings with correlated noise at one time",
            "use fewer, or independent noise");
        DMatrixRMaj matrix = Matrices.build(count, count, (i, j) -> between(positions, i, j));
        return Dense.outer(Semidefinite.root(matrix, Math.max(1, count)));
      } catch (InputException e) {
        throw new PartException("noise", e);
      }
    }

    /** White noise is each reading's own, even where two are taken at one position. */
    private double between(List<double[]> positions, int i, int j) {
      double[] x = positions.get(i);
      double[] y = positions.get(j);
      boolean twins = i != j && IntStream.range(0, x.length).allMatch(k -> x[k] == y[k]);
      return function.value(x, y) - (twins ? function.whiteVariance(x) : 0);
    }
  }
}
