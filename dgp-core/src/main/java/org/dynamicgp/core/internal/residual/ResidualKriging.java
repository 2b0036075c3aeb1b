package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The residual at any site, given its values at the remembered ones. */
final class ResidualKriging {
  /** A site that adds less than this share of the field's variance to the others is round-off. */
  private static final double RESOLVED = 1e-9;

  private final ResidualCovariance mixture;
  private final ResidualSites known;
  private final int[] pivots;
  private final @Nullable Cholesky factor;

  ResidualKriging(ResidualCovariance mixture, ResidualSites known) {
    this.mixture = mixture;
    this.known = known;
    DMatrixRMaj covariance = mixture.covariance(known, known);
    double[] scales =
        Arrays.stream(mixture.scales(known))
            .map(scale -> scale > 0 ? 1 / Math.sqrt(scale) : 0)
            .toArray();
    SquareRoot root =
        new SquareRoot(
            Matrices.build(
                known.size(),
                known.size(),
                (i, j) -> covariance.get(i, j) * scales[i] * scales[j]));
    DMatrixRMaj columns = root.factor();
    pivots =
        IntStream.range(0, columns.numCols)
            .takeWhile(k -> Math.pow(columns.get(root.row(k), k), 2) > RESOLVED)
            .map(root::row)
            .toArray();
    factor =
        pivots.length == 0
            ? null
            : Cholesky.of(
                    Matrices.build(
                        pivots.length,
                        pivots.length,
                        (i, j) -> covariance.get(pivots[i], pivots[j])))
                .orElseThrow(
                    () ->
                        new InputException(
                            "the variances outside the basis are too large or too small to"
                                + " represent"));
  }

  /** Returns H, with a column for each site, for which Hᵀ H is the covariance that is explained. */
  DMatrixRMaj explained(ResidualSites sites) {
    if (factor == null) {
      return new DMatrixRMaj(0, sites.size());
    }
    DMatrixRMaj cross = mixture.covariance(sites, known);
    DMatrixRMaj half =
        Matrices.build(pivots.length, sites.size(), (k, i) -> cross.unsafe_get(i, pivots[k]));
    factor.solveLower(half);
    return half;
  }

  /** Returns the weights of the known values, with a row for each site, given its H. */
  DMatrixRMaj weights(DMatrixRMaj explained) {
    DMatrixRMaj weights = new DMatrixRMaj(explained.numCols, known.size());
    if (factor != null) {
      DMatrixRMaj solved = explained.copy();
      factor.solveUpper(solved);
      for (int k = 0; k < pivots.length; k++) {
        for (int i = 0; i < weights.numRows; i++) {
          weights.unsafe_set(i, pivots[k], solved.unsafe_get(k, i));
        }
      }
    }
    return weights;
  }

  /** Returns the variance at each site that the known values leave open, given its H. */
  double[] variances(ResidualSites sites, DMatrixRMaj explained) {
    double[] variances = mixture.variances(sites);
    for (int k = 0; k < explained.numRows; k++) {
      for (int i = 0; i < variances.length; i++) {
        variances[i] =
            Math.max(0, variances[i] - explained.unsafe_get(k, i) * explained.unsafe_get(k, i));
      }
    }
    return variances;
  }

  /** Returns the covariance between two sets of sites that the known values leave open. */
  DMatrixRMaj covariance(
      ResidualSites first, DMatrixRMaj ofFirst, ResidualSites second, DMatrixRMaj ofSecond) {
    DMatrixRMaj open = mixture.covariance(first, second);
    if (factor != null && first.equals(second)) {
      Dense.symmetricMultiplyAdd(
          -1, MatrixView.of(ofFirst).transpose(), MatrixView.of(ofSecond), open);
    } else if (factor != null) {
      Dense.multiplyAdd(
          -1, MatrixView.of(ofFirst).transpose(), MatrixView.of(ofSecond), MatrixView.of(open));
    }
    return open;
  }
}
