package org.dynamicgp.analysis.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The model gᵀu − uᵀBu/2 of the gain from a move u, for a positive semidefinite B. */
@SuppressWarnings("ArrayRecordComponent")
record QuadraticModel(double[] gradient, DMatrixRMaj curvature) {
  private static final int BISECTIONS = 24;

  /** Without it, the errors of the differences would drive moves along a flat ridge. */
  private static final double LEAST_DAMPING = 0.02;

  /** Returns the inner product over the entries that both have. */
  static double dot(double[] a, double[] b) {
    return Dense.dot(a, 0, b, 0, Math.min(a.length, b.length));
  }

  static double length(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static double largest(double[] a) {
    return Arrays.stream(a).map(Math::abs).max().orElse(0);
  }

  double gain(double[] move) {
    return dot(gradient, move) - 0.5 * dot(move, Dense.multiply(curvature, move));
  }

  /** Returns the model with its curvature corrected to a fall of the gradient over a move: BFGS. */
  QuadraticModel corrected(double[] move, double[] fall) {
    double[] expected = Dense.multiply(curvature, move);
    double modelled = dot(move, expected);
    double seen = dot(move, fall);
    if (!(seen > 0.05 * modelled && seen < 20 * modelled)) {
      return this;
    }
    return new QuadraticModel(
        gradient,
        Matrices.build(
            move.length,
            move.length,
            (i, j) ->
                curvature.get(i, j)
                    + fall[i] * fall[j] / seen
                    - expected[i] * expected[j] / modelled));
  }

  /** Returns a best move within limits, damped until no entry is longer than the radius. */
  double[] best(double radius, double[] lowest, double[] highest) {
    double tooLittle = LEAST_DAMPING;
    double enough = Math.max(tooLittle, length(gradient) / radius);
    double[] move = damped(enough, lowest, highest).orElse(new double[gradient.length]);
    for (int i = 0; i < BISECTIONS; i++) {
      double damping = Math.sqrt(tooLittle) * Math.sqrt(enough);
      double[] longer = damped(damping, lowest, highest).orElse(null);
      if (longer != null && largest(longer) <= radius) {
        move = longer;
        enough = damping;
      } else {
        tooLittle = damping;
      }
    }
    return move;
  }

  /** Maximises with the damping added to B's diagonal, by an active set of limits. */
  private Optional<double[]> damped(double damping, double[] lowest, double[] highest) {
    int n = gradient.length;
    double[] move = new double[n];
    boolean[] held = new boolean[n];
    for (int round = 0; round < 4 * n; round++) {
      double[] pull = Dense.multiply(curvature, move);
      Arrays.setAll(pull, j -> gradient[j] - pull[j] - damping * move[j]);
      int[] free = IntStream.range(0, n).filter(j -> !held[j]).toArray();
      DMatrixRMaj inverse = inverse(curvature, free, damping).orElse(null);
      if (inverse == null) {
        return Optional.empty();
      }
      double[] step = Dense.multiply(inverse, pull);
      double share = 1;
      int blocker = -1;
      for (int j : free) {
        double room = (step[j] < 0 ? lowest[j] : highest[j]) - move[j];
        if (Math.abs(room) < share * Math.abs(step[j])) {
          share = room / step[j];
          blocker = j;
        }
      }
      for (int j : free) {
        move[j] += share * step[j];
      }
      if (blocker >= 0) {
        move[blocker] = step[blocker] < 0 ? lowest[blocker] : highest[blocker];
        held[blocker] = true;
      } else if (!release(held, move, damping, lowest, highest)) {
        break;
      }
    }
    return Optional.of(move);
  }

  private boolean release(
      boolean[] held, double[] move, double damping, double[] lowest, double[] highest) {
    double[] bent = Dense.multiply(curvature, move);
    for (int j = 0; j < held.length; j++) {
      double pull = gradient[j] - bent[j] - damping * move[j];
      if (held[j] && ((pull > 0 && move[j] < highest[j]) || (pull < 0 && move[j] > lowest[j]))) {
        held[j] = false;
        return true;
      }
    }
    return false;
  }

  /** Inverts some rows and columns, with a ridge added, and leaves zero in the others. */
  static Optional<DMatrixRMaj> inverse(DMatrixRMaj matrix, int[] rows, double ridge) {
    return whitening(matrix, rows, ridge).map(QuadraticModel::outer);
  }

  private static DMatrixRMaj outer(double[][] directions) {
    int n = directions.length;
    return Matrices.build(n, n, (i, j) -> dot(directions[i], directions[j]));
  }

  /**
   * Returns W with Wᵀ(matrix + ridge)W = 1, which has a column for each of the chosen rows and is
   * zero outside them; nothing if that part of the matrix is not positive definite.
   */
  static Optional<double[][]> whitening(DMatrixRMaj matrix, int[] rows, double ridge) {
    int n = rows.length;
    double[][] whole = new double[matrix.numRows][n];
    if (n == 0) {
      return Optional.of(whole);
    }
    return Cholesky.of(
            Matrices.build(n, n, (i, j) -> matrix.get(rows[i], rows[j]) + (i == j ? ridge : 0)))
        .map(
            factor -> {
              DMatrixRMaj part = CommonOps_DDRM.identity(n);
              factor.solveUpper(part);
              for (int i = 0; i < n; i++) {
                System.arraycopy(part.data, i * n, whole[rows[i]], 0, n);
              }
              return whole;
            });
  }
}
