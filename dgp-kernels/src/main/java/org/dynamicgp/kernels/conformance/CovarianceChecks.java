package org.dynamicgp.kernels.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.kernels.conformance.Report.Finding;
import org.dynamicgp.kernels.conformance.Report.Outcome;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Checks a covariance on points at all distances from each other. */
final class CovarianceChecks {
  private static final int CLUSTERS = 7;
  private static final int EACH = 12;

  private final StateCovariance covariance;
  private final Box box;
  private final List<double[]> points = new ArrayList<>();
  private final DMatrixRMaj matrix;

  CovarianceChecks(StateCovariance covariance, Box box) {
    this.covariance = covariance;
    this.box = box;
    SplittableRandom random = new SplittableRandom(1);
    points.addAll(box.grid(2));
    for (int cluster = 0; cluster < CLUSTERS; cluster++) {
      double share = Math.pow(4, -cluster);
      double[] corner = random.doubles(box.dimension()).map(u -> u * (1 - share)).toArray();
      for (int i = 0; i < EACH; i++) {
        double[] x = new double[corner.length];
        Arrays.setAll(x, a -> box.axis(a).at(corner[a] + share * random.nextDouble()));
        points.add(x);
      }
    }
    int size = covariance.components() * points.size();
    matrix = new DMatrixRMaj(size, size);
  }

  List<Finding> run(String part) {
    Finding finite = CheckVerdict.run(part, "finite", this::fill);
    if (finite.outcome() == Outcome.FAILED) {
      return List.of(finite);
    }
    return List.of(
        finite,
        CheckVerdict.run(part, "symmetric", this::symmetric),
        CheckVerdict.run(part, "semidefinite", this::semidefinite),
        CheckVerdict.run(part, "quadrature", this::quadrature));
  }

  /** Fills the matrix with correlations, since each component has its own unit. */
  private CheckVerdict fill() {
    int n = points.size();
    int size = matrix.numRows;
    Arrays.setAll(
        matrix.data,
        e ->
            covariance.value(
                e / size / n, points.get(e / size % n), e % size / n, points.get(e % size % n)));
    if (!Double.isFinite(BumpTestBed.largest(matrix.data))) {
      return CheckVerdict.failed("some values are not finite");
    }
    double[] scales = new double[size];
    for (int i = 0; i < size; i++) {
      int first = i / n * n;
      double most =
          IntStream.range(first, first + n)
              .mapToDouble(j -> Math.abs(matrix.get(j, j)))
              .max()
              .orElseThrow();
      scales[i] =
          most == 0
              ? Math.sqrt(Math.max(Double.MIN_NORMAL, BumpTestBed.largest(matrix.data)))
              : Math.sqrt(most);
    }
    CommonOps_DDRM.divideRows(scales, matrix);
    CommonOps_DDRM.divideCols(matrix, scales);
    return CheckVerdict.PASSED;
  }

  private CheckVerdict symmetric() {
    double error = StepChecks.distance(matrix.data, CommonOps_DDRM.transpose(matrix, null).data);
    return CheckVerdict.of(error, 1e-9, "k(x, y) differs from k(y, x)");
  }

  private CheckVerdict semidefinite() {
    DMatrixRMaj shifted =
        CommonOps_DDRM.add(0.5, matrix, 0.5, CommonOps_DDRM.transpose(matrix, null), null);
    CommonOps_DDRM.addEquals(shifted, 1e-8, CommonOps_DDRM.identity(matrix.numRows));
    return DecompositionFactory_DDRM.chol(true).decompose(shifted)
        ? CheckVerdict.PASSED
        : CheckVerdict.failed("some sum of the field's values would have a negative variance");
  }

  /** Compares one mix of all the components, which is a scalar field. */
  private CheckVerdict quadrature() {
    if (covariance.sources().stream()
        .anyMatch(
            source -> points.stream().anyMatch(x -> source.covariance().whiteVariance(x) != 0))) {
      return CheckVerdict.skipped("white noise has no values to integrate");
    }
    int count = covariance.components();
    double[] mix = new double[count];
    for (int i = 0; i < count; i++) {
      int c = i;
      double most =
          points.stream()
              .mapToDouble(x -> Math.abs(covariance.value(c, x, c, x)))
              .max()
              .orElseThrow();
      mix[i] = most == 0 ? 0 : 1 / Math.sqrt((i + 1) * most);
    }
    Kernel values =
        (x, y) -> {
          double sum = 0;
          for (int e = 0; e < count * count; e++) {
            sum += mix[e / count] * mix[e % count] * covariance.value(e / count, x, e % count, y);
          }
          return sum;
        };
    return ClosedFormChecks.againstValues(
        projector -> {
          DMatrixRMaj weights =
              CommonOps_DDRM.kron(
                  DMatrixRMaj.wrap(count, 1, mix),
                  CommonOps_DDRM.identity(projector.basis().size()),
                  null);
          return CommonOps_DDRM.multTransA(
              weights, CommonOps_DDRM.mult(covariance.project(projector), weights, null), null);
        },
        values,
        box);
  }
}
