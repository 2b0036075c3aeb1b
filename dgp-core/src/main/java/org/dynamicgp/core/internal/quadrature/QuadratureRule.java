package org.dynamicgp.core.internal.quadrature;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;

/** A quadrature rule on [−1, 1]. Do not change its arrays. */
public final class QuadratureRule {
  private static final Map<Integer, QuadratureRule> GAUSS = new ConcurrentHashMap<>();
  private static final Map<Integer, QuadratureRule> LOBATTO = new ConcurrentHashMap<>();
  private static final int NEWTON_STEPS = 8;

  public final double[] nodes;
  public final double[] weights;

  /** Takes values at the nodes to the Legendre coefficients of the polynomial through them. */
  final DMatrixRMaj analysis;

  private QuadratureRule(double[] nodes, double[] weights) {
    this.nodes = nodes;
    this.weights = weights;
    int n = nodes.length;
    double[][] p =
        Arrays.stream(nodes).mapToObj(t -> Legendre.values(t, n)).toArray(double[][]::new);
    double[] norms = new double[n];
    for (int k = 0; k < n; k++) {
      for (int j = 0; j < n; j++) {
        norms[k] += weights[j] * p[j][k] * p[j][k];
      }
    }
    analysis = Matrices.build(n, n, (k, j) -> weights[j] * p[j][k] / norms[k]);
  }

  /** Returns the n roots of Pₙ: exact up to degree 2n − 1. */
  public static QuadratureRule gauss(int count) {
    return GAUSS.computeIfAbsent(count, QuadratureRule::findGauss);
  }

  /** Returns both ends and the n − 2 roots of Pₙ₋₁′: exact up to degree 2n − 3. */
  static QuadratureRule lobatto(int count) {
    return LOBATTO.computeIfAbsent(count, QuadratureRule::findLobatto);
  }

  private static QuadratureRule findGauss(int n) {
    double[] nodes = new double[n];
    double[] weights = new double[n];
    for (int j = 0; j < n; j++) {
      double t = -Math.cos(Math.PI * (j + 0.75) / (n + 0.5));
      for (int step = 0; step < NEWTON_STEPS; step++) {
        t -= Legendre.values(t, n + 1)[n] / Legendre.slopes(t, n + 1)[n];
      }
      double slope = Legendre.slopes(t, n + 1)[n];
      nodes[j] = t;
      weights[j] = 2 / ((1 - t * t) * slope * slope);
    }
    return new QuadratureRule(nodes, weights);
  }

  private static QuadratureRule findLobatto(int n) {
    double[] nodes = new double[n];
    double[] weights = new double[n];
    for (int j = 0; j < n; j++) {
      double t = -Math.cos(Math.PI * j / (n - 1));
      for (int step = 0; step < NEWTON_STEPS; step++) {
        // Newton's method on (1 − t²) Pₙ₋₁′, which is a multiple of t Pₙ₋₁ − Pₙ₋₂.
        double[] p = Legendre.values(t, n);
        t -= (t * p[n - 1] - p[n - 2]) / (n * p[n - 1]);
      }
      double last = Legendre.values(t, n)[n - 1];
      nodes[j] = t;
      weights[j] = 2 / (n * (n - 1) * last * last);
    }
    return new QuadratureRule(nodes, weights);
  }
}
