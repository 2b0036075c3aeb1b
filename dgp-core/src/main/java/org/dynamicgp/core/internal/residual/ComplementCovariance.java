package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Covariance;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The covariance Q⊥ of what a fit of the basis leaves of one component of a field with covariance
 * Q. With g(x) the covariance of the fit's coefficients and the value at x, Λ that of the
 * coefficients and h = g − Λ U / 2, it is Q⊥(x, y) = Q(x, y) − U(x)ᵀ h(y) − h(x)ᵀ U(y).
 */
final class ComplementCovariance {
  /** Sites are taken this many at a time, to bound the memory. */
  private static final int CHUNK = 256;

  final int component;

  /** The shape's place among those of its model. */
  final int index;

  private final Covariance covariance;
  private final double[][] mesh;
  private final KroneckerLeastSquares fit;
  private @Nullable DMatrixRMaj lambda;

  ComplementCovariance(
      int index,
      int component,
      Covariance covariance,
      CollocationMesh mesh,
      KroneckerLeastSquares fit) {
    this.index = index;
    this.component = component;
    this.covariance = covariance;
    this.mesh = mesh.points.toArray(double[][]::new);
    this.fit = fit;
  }

  /** Returns Q⊥ between two lists of sites, with a row for each of the first. */
  DMatrixRMaj between(List<ResidualSite> first, List<ResidualSite> second, boolean same) {
    DMatrixRMaj matrix =
        Matrices.build(
            first.size(),
            second.size(),
            (i, j) -> same && j > i ? 0 : whole(first.get(i), second.get(j)));
    MatrixView left = MatrixView.of(features(first, false));
    MatrixView right = MatrixView.of(features(second, true)).transpose();
    if (same) {
      Dense.symmetricMultiplyAdd(-1, left, right, matrix);
    } else {
      Dense.multiplyAdd(-1, left, right, MatrixView.of(matrix));
    }
    return matrix;
  }

  /** Returns the diagonal of Q⊥. */
  double[] variances(List<ResidualSite> sites) {
    prepare(sites);
    double[] variances = new double[sites.size()];
    for (int i = 0; i < variances.length; i++) {
      ResidualSite site = sites.get(i);
      double[] u = site.row(component);
      variances[i] =
          Math.max(0, whole(site, site) - 2 * Dense.dot(u, 0, site.halves.get(index), 0, u.length));
    }
    return variances;
  }

  /** Returns Q between two sites. */
  double whole(ResidualSite first, ResidualSite second) {
    if (first.equals(second)) {
      double known = first.own[index];
      if (Double.isNaN(known)) {
        first.own[index] = known = sum(first, second);
      }
      return known;
    }
    return sum(first, second);
  }

  private double sum(ResidualSite first, ResidualSite second) {
    double[][] points = second.points[component];
    double sum = 0;
    for (int j = 0; j < points.length; j++) {
      sum += second.weights[component][j] * with(first, points[j]);
    }
    return sum;
  }

  private double with(ResidualSite site, double[] y) {
    double[][] points = site.points[component];
    double sum = 0;
    for (int i = 0; i < points.length; i++) {
      sum += site.weights[component][i] * covariance.value(points[i], y);
    }
    return sum;
  }

  /** Returns [U h] for each site, or with the two swapped. */
  private DMatrixRMaj features(List<ResidualSite> sites, boolean swapped) {
    prepare(sites);
    int size = lambda().numRows;
    DMatrixRMaj features = new DMatrixRMaj(sites.size(), 2 * size);
    for (int i = 0; i < sites.size(); i++) {
      ResidualSite site = sites.get(i);
      System.arraycopy(
          site.row(component), 0, features.data, (2 * i + (swapped ? 1 : 0)) * size, size);
      System.arraycopy(
          site.halves.get(index), 0, features.data, (2 * i + (swapped ? 0 : 1)) * size, size);
    }
    return features;
  }

  /** Gives h to the sites that lack it. */
  private void prepare(List<ResidualSite> sites) {
    List<ResidualSite> lacking =
        sites.stream().filter(site -> site.halves.get(index) == null).toList();
    for (int from = 0; from < lacking.size(); from += CHUNK) {
      List<ResidualSite> chunk = lacking.subList(from, Math.min(lacking.size(), from + CHUNK));
      DMatrixRMaj g = fitted(chunk.size(), (i, j) -> with(chunk.get(j), mesh[i]));
      DMatrixRMaj u =
          new DMatrixRMaj(chunk.stream().map(site -> site.row(component)).toArray(double[][]::new));
      Dense.multiplyAdd(-0.5, MatrixView.of(u), MatrixView.of(lambda()), MatrixView.of(g));
      for (int j = 0; j < chunk.size(); j++) {
        chunk
            .get(j)
            .halves
            .set(index, Arrays.copyOfRange(g.data, j * g.numCols, (j + 1) * g.numCols));
      }
    }
  }

  /** Returns a row of coefficients for each of some functions, given by point and function. */
  private DMatrixRMaj fitted(int count, Matrices.Entries values) {
    return CommonOps_DDRM.transpose(
        Matrices.kroneckerTimes(fit.fit, Matrices.build(mesh.length, count, values)), null);
  }

  private synchronized DMatrixRMaj lambda() {
    if (lambda == null) {
      int size = fit.fit.stream().mapToInt(factor -> factor.numRows).reduce(1, (a, b) -> a * b);
      // Q is its lower triangle, with half of the diagonal, plus the transpose of that.
      DMatrixRMaj g = new DMatrixRMaj(mesh.length, size);
      for (int from = 0; from < mesh.length; from += CHUNK) {
        int first = from;
        Matrices.Entries lower =
            (i, j) ->
                i < first + j
                    ? 0
                    : (i == first + j ? 0.5 : 1) * covariance.value(mesh[i], mesh[first + j]);
        CommonOps_DDRM.insert(fitted(Math.min(CHUNK, mesh.length - from), lower), g, from, 0);
      }
      DMatrixRMaj half = Matrices.kroneckerTimes(fit.fit, g);
      lambda = CommonOps_DDRM.add(half, CommonOps_DDRM.transpose(half, null), null);
    }
    return lambda;
  }
}
