package org.dynamicgp.analysis.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The equations of universal kriging from some locations. With the covariance C = L Lᵀ and the
 * drift F, they are solved through L⁻¹ F = Q R. A term of the drift that the locations cannot
 * determine is left out.
 */
final class KrigingSystem {
  /** A term with less than this share of its length outside the earlier ones depends on them. */
  private static final double DEPENDENT = 1e-6;

  /** This many readings must be left over for a further term of the drift. */
  private static final int SPARE = 2;

  private final KrigingModel model;
  private final List<Location> locations;

  /** L, by rows. */
  private final double[] lower;

  private final int size;
  private final List<Term> terms = new ArrayList<>();

  /** One term of the drift that is used, with its columns of Q and of R. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Term(int index, double[] q, double[] r) {}

  KrigingSystem(KrigingModel model, List<Location> locations) {
    this.model = model;
    this.locations = locations;
    size = locations.size();
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    double[][] drift = new double[size][];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        covariance.data[i * size + j] = model.correlation(locations.get(i), locations.get(j));
      }
      covariance.data[i * size + i] = 1 + model.nugget();
      drift[i] = model.drift(locations.get(i), locations.get(0));
    }
    // The nugget makes it positive definite. At these sizes a plain factorisation is the fastest.
    Matrices.mirrorLower(covariance);
    new CholeskyDecompositionInner_DDRM(true).decompose(covariance);
    lower = covariance.data;
    for (int k = 0; k < drift[0].length && (k == 0 || terms.size() + SPARE < size); k++) {
      double[] column = new double[size];
      for (int i = 0; i < size; i++) {
        column[i] = drift[i][k];
      }
      TriangularSolver_DDRM.solveL(lower, column, size);
      double whole = Math.sqrt(dot(column, column));
      double[] r = Arrays.copyOf(removeDrift(column), terms.size() + 1);
      double rest = Math.sqrt(dot(column, column));
      if (rest > DEPENDENT * whole) {
        r[terms.size()] = rest;
        terms.add(new Term(k, Arrays.stream(column).map(v -> v / rest).toArray(), r));
      }
    }
  }

  /** Overwrites v with v − Q Qᵀ v, and returns Qᵀ v. */
  private double[] removeDrift(double[] v) {
    double[] removed = new double[terms.size()];
    for (int k = 0; k < removed.length; k++) {
      removed[k] = dot(terms.get(k).q, v);
      add(-removed[k], terms.get(k).q, v);
    }
    return removed;
  }

  /** Returns (I − Q Qᵀ) L⁻¹ v. */
  private double[] whitened(double[] v) {
    double[] result = v.clone();
    TriangularSolver_DDRM.solveL(lower, result, size);
    removeDrift(result);
    return result;
  }

  /** Returns each location's weight for a point: L⁻ᵀ ((I − Q Qᵀ) L⁻¹ c + Q R⁻ᵀ f). */
  double[] weights(Location point) {
    double[] c = new double[size];
    Arrays.setAll(c, i -> model.correlation(point, locations.get(i)));
    double[] weights = whitened(c);
    double[] f = model.drift(point, locations.get(0));
    double[] solved = new double[terms.size()];
    for (int k = 0; k < solved.length; k++) {
      Term term = terms.get(k);
      solved[k] = f[term.index];
      for (int j = 0; j < k; j++) {
        solved[k] -= term.r[j] * solved[j];
      }
      solved[k] /= term.r[k];
      add(solved[k], term.q, weights);
    }
    TriangularSolver_DDRM.solveTranL(lower, weights, size);
    return weights;
  }

  /**
   * Returns −2 times the restricted log-likelihood of one time's values at their best variance, up
   * to a constant. Values that the drift explains to round-off say nothing, and give 0.
   */
  double deviance(double[] values) {
    double[] residual = whitened(values);
    double squares = dot(residual, residual);
    if (!(squares > DEPENDENT * DEPENDENT * dot(values, values) / (1 + model.nugget()))) {
      return 0;
    }
    double deviance = (size - terms.size()) * Math.log(squares);
    for (int i = 0; i < size; i++) {
      deviance += 2 * Math.log(lower[i * size + i]);
    }
    for (int k = 0; k < terms.size(); k++) {
      deviance += 2 * Math.log(terms.get(k).r[k]);
    }
    return deviance;
  }

  /** Returns the sum of squared errors when each value is kriged from all the others. */
  double leaveOneOut(List<double[]> times) {
    List<double[]> residuals = times.stream().map(this::whitened).toList();
    double squares = 0;
    for (int i = 0; i < size; i++) {
      double[] unit = new double[size];
      unit[i] = 1;
      double[] v = whitened(unit);
      double precision = dot(v, v);
      // A location that alone determines a term of the drift cannot be kriged from the others.
      if (precision * (1 + model.nugget()) > DEPENDENT) {
        for (double[] residual : residuals) {
          squares += Math.pow(dot(v, residual) / precision, 2);
        }
      }
    }
    return squares;
  }

  private static void add(double factor, double[] source, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
