package org.dynamicgp.core.operator.internal.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.quadrature.Integral;
import org.dynamicgp.core.internal.quadrature.SectionIntegral;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Covariance.Stationarity;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.dynamicgp.core.operator.internal.kernel.KernelProjection;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The covariance of a field's values with its coefficients: Λ_U⁻¹ ∫ k(x, s) U(s) ds for each x. */
public final class CrossCovariance {
  private CrossCovariance() {}

  /** Returns a row for each point. */
  public static DMatrixRMaj of(Covariance covariance, Projector projector, List<double[]> points) {
    DMatrixRMaj rows = new DMatrixRMaj(points.size(), projector.basis().size());
    if (!(projector.basis().domain() instanceof Box box)) {
      return pointByPoint(covariance::value, projector, points, rows);
    }
    List<List<Covariance>> terms = projector.axes().isEmpty() ? List.of() : covariance.terms(box);
    if (terms.isEmpty()) {
      return pointByPoint(covariance::value, projector, points, rows);
    }
    // Points on a grid share their coordinates, and so their integrals.
    List<double[]> coordinates =
        IntStream.range(0, box.dimension())
            .mapToObj(k -> points.stream().mapToDouble(x -> x[k]).sorted().distinct().toArray())
            .toList();
    for (List<Covariance> term : terms) {
      List<DMatrixRMaj> factors =
          IntStream.range(0, box.dimension())
              .mapToObj(k -> along(term.get(k), projector.axes().get(k), coordinates.get(k)))
              .toList();
      for (int i = 0; i < points.size(); i++) {
        int[] places = new int[factors.size()];
        double[] x = points.get(i);
        Arrays.setAll(places, k -> Arrays.binarySearch(coordinates.get(k), x[k]));
        addProduct(1, factors, places, 0, rows.data, i);
      }
    }
    return rows;
  }

  /**
   * Adds the Kronecker product of one row of each factor from k on, as the run with this number.
   */
  private static void addProduct(
      double weight, List<DMatrixRMaj> factors, int[] places, int k, double[] out, int run) {
    DMatrixRMaj factor = factors.get(k);
    int size = factor.numCols;
    if (k == factors.size() - 1) {
      Dense.axpy(weight, factor.data, places[k] * size, out, run * size, size);
      return;
    }
    for (int i = 0; i < size; i++) {
      addProduct(weight * factor.get(places[k], i), factors, places, k + 1, out, run * size + i);
    }
  }

  private static DMatrixRMaj along(Covariance covariance, Projector projector, double[] places) {
    Box box = (Box) projector.basis().domain();
    double white = CovarianceProjection.white(covariance, box);
    Kernel regular = CovarianceProjection.withoutWhite(covariance, white);
    Stationarity lags =
        covariance.stationarity().orElse(Stationarity.within(Double.POSITIVE_INFINITY));
    Integral integral =
        SectionIntegral.of(
            ProjectorInternals.of(projector).panels(),
            KernelProjection.onAxis(regular),
            places,
            lags.reach(),
            lags.detail());
    double[] values = new double[projector.basis().size()];
    for (int j = 0; white > 0 && j < places.length; j++) {
      projector.basis().evaluate(new double[] {places[j]}, values);
      for (int i = 0; i < values.length; i++) {
        integral.value().add(i, j, white * values[i]);
      }
    }
    return CommonOps_DDRM.transpose(ProjectorInternals.of(projector).solve(integral), null);
  }

  private static DMatrixRMaj pointByPoint(
      Kernel kernel, Projector projector, List<double[]> points, DMatrixRMaj rows) {
    for (int i = 0; i < points.size(); i++) {
      double[] x = points.get(i);
      double[] row = projector.coefficients(s -> kernel.value(x, s));
      System.arraycopy(row, 0, rows.data, i * row.length, row.length);
    }
    return rows;
  }
}
