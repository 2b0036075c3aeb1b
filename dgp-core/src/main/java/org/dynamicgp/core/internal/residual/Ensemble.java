package org.dynamicgp.core.internal.residual;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fields on a mesh whose outer products sum to a covariance: exactly on a small mesh, and on
 * average on a large one. They change smoothly with the covariance, as a fit needs.
 */
final class Ensemble {
  /** Up to this many values, every column of the covariance's root is a member. */
  private static final int EXACT = 300;

  private Ensemble() {}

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

  /** Returns a column for each member, with its values ordered by component first. */
  static DMatrixRMaj of(StateCovariance covariance, Mesh mesh) {
    List<double[]> x = mesh.points;
    int n = x.size();
    int values = n * covariance.components();
    int members = Math.max(16, Math.min(64, 65_536 / values));
    Random signs = new Random(1);
    if (!sampled(values) || !factors(covariance, mesh.domain)) {
      DMatrixRMaj root =
          root(values, n, (i, j) -> covariance.value(i / n, x.get(i % n), j / n, x.get(j % n)));
      return sampled(values) ? Dense.multiply(root, signs(values, members, signs)) : root;
    }
    DMatrixRMaj sum = new DMatrixRMaj(values, members);
    for (StateCovariance.Source source : covariance.sources()) {
      for (List<Covariance> term : source.covariance().terms((Box) mesh.domain)) {
        List<DMatrixRMaj> roots = new ArrayList<>();
        for (Covariance factor : term) {
          List<double[]> along = Grids.product(List.of(mesh.axes.get(roots.size())));
          roots.add(
              root(along.size(), along.size(), (i, j) -> factor.value(along.get(i), along.get(j))));
        }
        DMatrixRMaj draws = Matrices.kroneckerTimes(roots, signs(n, members, signs));
        for (int i = 0; i < covariance.components(); i++) {
          Dense.axpy(
              source.loadings().get(i), draws.data, 0, sum.data, i * n * members, n * members);
        }
      }
    }
    return sum;
  }

  private static DMatrixRMaj signs(int rows, int members, Random random) {
    double size = 1 / Math.sqrt(members);
    return Matrices.build(rows, members, (i, j) -> random.nextBoolean() ? size : -size);
  }

  /**
   * Returns Cholesky's factor without pivoting, which would make it jump. The little that this
   * needs on the diagonal only reaches ratios of variances, never a covariance of the filter.
   *
   * @param run the number of consecutive rows that share a unit
   */
  private static DMatrixRMaj root(int size, int run, Matrices.Entries entries) {
    DMatrixRMaj matrix = Matrices.build(size, size, (i, j) -> j <= i ? entries.at(i, j) : 0);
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
