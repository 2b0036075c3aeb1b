package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fields whose outer products sum to a covariance: exactly on a small mesh, and on average on a
 * large one. They change smoothly with the covariance, as a fit needs.
 */
final class CovarianceEnsemble {
  /** Up to this many values, every column of the covariance's root is a member. */
  private static final int EXACT = 300;

  private CovarianceEnsemble() {}

  /** Returns whether the members are a sample on a mesh with this many values. */
  static boolean sampled(int values) {
    return values > EXACT;
  }

  /** Returns whether a covariance can be sampled without its matrix on the whole mesh. */
  static boolean factors(StateCovariance covariance, Domain domain) {
    return domain instanceof Box box
        && !covariance.sources().isEmpty()
        && covariance.sources().stream()
            .noneMatch(source -> source.covariance().terms(box).isEmpty());
  }

  /**
   * Returns a column of coefficients for each member, ordered by component first.
   *
   * @param fit the Kronecker factors that turn values on the mesh into coefficients
   */
  static DMatrixRMaj of(StateCovariance covariance, CollocationMesh mesh, List<DMatrixRMaj> fit) {
    List<double[]> x = mesh.points;
    int n = x.size();
    int values = n * covariance.components();
    int members = Math.max(16, Math.min(64, 65_536 / values));
    Random signs = new Random(1);
    if (!sampled(values) || !factors(covariance, mesh.domain)) {
      DMatrixRMaj matrix =
          Matrices.build(
              values,
              values,
              (i, j) -> j > i ? 0 : covariance.value(i / n, x.get(i % n), j / n, x.get(j % n)));
      DMatrixRMaj root = root(matrix, n);
      return KroneckerLeastSquares.each(
          fit, sampled(values) ? Dense.multiply(root, signs(values, members, signs)) : root);
    }
    DMatrixRMaj sum = new DMatrixRMaj(values, members);
    for (StateCovariance.Source source : covariance.sources()) {
      DMatrixRMaj draws = draw(source.covariance(), mesh, fit, signs(n, members, signs));
      for (int i = 0; i < covariance.components(); i++) {
        Dense.axpy(source.loadings().get(i), draws.data, 0, sum.data, i * n * members, n * members);
      }
    }
    return sum;
  }

  /**
   * Gives each coefficient its true variance, and the correlations of the product of the
   * covariance's averages along each axis. Drawing term by term would make the members jump
   * whenever a change of scale changes the number of terms.
   */
  private static DMatrixRMaj draw(
      Covariance covariance, CollocationMesh mesh, List<DMatrixRMaj> fit, DMatrixRMaj signs) {
    List<DMatrixRMaj> averages =
        fit.stream().map(axis -> new DMatrixRMaj(axis.numRows, axis.numRows)).toList();
    DMatrixRMaj variances = new DMatrixRMaj(signs.numRows, 1);
    for (List<Covariance> term : covariance.terms((Box) mesh.domain)) {
      List<DMatrixRMaj> factors =
          IntStream.range(0, fit.size())
              .mapToObj(k -> along(term.get(k), mesh.axes.get(k), fit.get(k)))
              .toList();
      DMatrixRMaj diagonal = diagonal(factors);
      CommonOps_DDRM.addEquals(variances, diagonal);
      double trace = CommonOps_DDRM.elementSum(diagonal);
      for (int k = 0; trace > 0 && k < factors.size(); k++) {
        CommonOps_DDRM.addEquals(
            averages.get(k), trace / CommonOps_DDRM.trace(factors.get(k)), factors.get(k));
      }
    }
    List<DMatrixRMaj> roots =
        averages.stream().map(average -> withUnitRows(root(average, average.numRows))).toList();
    DMatrixRMaj draws = Matrices.kroneckerTimes(roots, signs);
    return Matrices.build(
        draws.numRows,
        draws.numCols,
        (i, j) -> Math.sqrt(Math.max(0, variances.get(i))) * draws.unsafe_get(i, j));
  }

  /** Returns the covariance of the coefficients of a field on one axis. */
  private static DMatrixRMaj along(Covariance covariance, double[] axis, DMatrixRMaj fit) {
    List<double[]> x = Grids.product(List.of(axis));
    double[] lags = x.stream().mapToDouble(point -> covariance.value(point, x.get(0))).toArray();
    boolean stationary = covariance.stationarity().isPresent();
    DMatrixRMaj matrix =
        Matrices.build(
            axis.length,
            axis.length,
            (i, j) -> stationary ? lags[Math.abs(i - j)] : covariance.value(x.get(i), x.get(j)));
    return Dense.multiply(
        MatrixView.of(Dense.multiply(fit, matrix)), MatrixView.of(fit).transpose());
  }

  private static DMatrixRMaj diagonal(List<DMatrixRMaj> factors) {
    return Matrices.kronecker(
        factors.stream()
            .map(factor -> Matrices.build(factor.numRows, 1, (i, j) -> factor.get(i, i)))
            .toList());
  }

  private static DMatrixRMaj withUnitRows(DMatrixRMaj matrix) {
    int n = matrix.numCols;
    double[] norms = new double[matrix.numRows];
    Arrays.setAll(norms, i -> Math.sqrt(Dense.dot(matrix.data, i * n, matrix.data, i * n, n)));
    return Matrices.build(
        matrix.numRows, n, (i, j) -> norms[i] > 0 ? matrix.unsafe_get(i, j) / norms[i] : 0);
  }

  private static DMatrixRMaj signs(int rows, int members, Random random) {
    double size = 1 / Math.sqrt(members);
    return Matrices.build(rows, members, (i, j) -> random.nextBoolean() ? size : -size);
  }

  /**
   * Returns Cholesky's factor of a matrix, given its lower triangle, which it overwrites. Pivoting
   * would make it jump. The little that it needs on the diagonal instead only reaches ratios of
   * variances, never a covariance of the filter.
   *
   * @param run the number of consecutive rows that share a unit
   */
  private static DMatrixRMaj root(DMatrixRMaj matrix, int run) {
    int size = matrix.numRows;
    Matrices.mirrorLower(matrix);
    double[] largest = new double[size / run];
    for (int i = 0; i < size; i++) {
      largest[i / run] = Math.max(largest[i / run], matrix.get(i, i));
    }
    for (double raise = 1e-11; raise < 1e-4; raise *= 100) {
      for (int i = 0; i < size; i++) {
        matrix.add(i, i, largest[i / run] > 0 ? raise * largest[i / run] : 1);
      }
      Optional<Cholesky> factor = Cholesky.of(matrix);
      if (factor.isPresent()) {
        DMatrixRMaj upper = CommonOps_DDRM.identity(size);
        factor.get().multiplyUpper(upper);
        return Matrices.build(size, size, (i, j) -> largest[i / run] > 0 ? upper.get(j, i) : 0);
      }
    }
    throw new InputException("the covariance is not positive semidefinite");
  }
}
