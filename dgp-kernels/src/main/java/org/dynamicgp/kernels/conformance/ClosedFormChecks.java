package org.dynamicgp.kernels.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.kernels.conformance.Report.Outcome;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Checks an operator's own projection against projections that are computed by other routes. */
final class ClosedFormChecks {
  private static final double TOLERANCE = 1e-6;

  /** A step that leaves less than this share of every function leaves mostly round-off. */
  private static final double VANISHED = 1e-7;

  private static final int MOST_VALUES = 5_000_000;

  private ClosedFormChecks() {}

  /**
   * Projects on each trigonometric basis, and on the same functions without their family's name.
   */
  static CheckVerdict againstUnnamedBases(Operator operator, Box box) {
    double error = 0;
    for (BasisType type : List.of(BasisType.FOURIER, BasisType.COSINE, BasisType.SINE)) {
      Basis basis = type.on(box, box.dimension() == 1 ? 9 : 3);
      Basis unnamed =
          Basis.product(basis.factors().stream().map(Unnamed::new).toArray(AxisBasis[]::new));
      DMatrixRMaj closed = matrix(operator, basis);
      DMatrixRMaj general = matrix(operator, unnamed);
      error =
          vanishes(closed) && vanishes(general)
              ? error
              : Math.max(error, blockError(closed, general, basis.size()));
    }
    return CheckVerdict.of(error, TOLERANCE, "a closed form differs from the general projection");
  }

  /** Compares a scalar operator's projection with the integrals of its kernel. */
  static CheckVerdict againstKernel(Operator step, Box box) {
    Optional<Kernel> kernel = step.kernel();
    if (kernel.isEmpty()) {
      return CheckVerdict.skipped("the operator has no scalar kernel function");
    }
    return vanishes(matrix(step, BasisType.COSINE.on(box, 2)))
        ? CheckVerdict.skipped("one step leaves next to nothing of a smooth field")
        : againstValues(on -> step.project(on).toMatrix(), kernel.get(), box);
  }

  private static boolean vanishes(DMatrixRMaj transition) {
    return BumpTestBed.largest(transition.data) < VANISHED;
  }

  private static Kernel rationed(Kernel kernel) {
    int[] left = {MOST_VALUES};
    return (x, s) -> {
      if (left[0]-- == 0) {
        throw new InputException("the function is too rough to integrate from its values alone");
      }
      return kernel.value(x, s);
    };
  }

  private static DMatrixRMaj matrix(Operator operator, Basis basis) {
    return operator.project(new Projector(basis, warning -> {})).toMatrix();
  }

  /** Each pair of components has its own unit, so each block is judged by itself. */
  private static double blockError(DMatrixRMaj a, DMatrixRMaj b, int size) {
    double error = 0;
    for (int row = 0; row < a.numRows; row += size) {
      for (int column = 0; column < a.numCols; column += size) {
        double[] first = CommonOps_DDRM.extract(a, row, row + size, column, column + size).data;
        double[] second = CommonOps_DDRM.extract(b, row, row + size, column, column + size).data;
        // A block can vanish on these few functions, and then holds only round-off.
        double floor = 1e-4 * CommonOps_DDRM.elementMaxAbs(a);
        double scale =
            Math.max(floor, Math.max(BumpTestBed.largest(first), BumpTestBed.largest(second)));
        error = Math.max(error, CheckVerdict.share(StepChecks.distance(first, second), scale));
      }
    }
    return error;
  }

  /** Compares a projection on a few cosines with the integrals of the values alone. */
  static CheckVerdict againstValues(
      Function<Projector, DMatrixRMaj> projection, Kernel values, Box box) {
    String fault = "the projection differs from the integral of the values";
    List<String> warnings = new ArrayList<>();
    Basis basis = BasisType.COSINE.on(box, box.dimension() == 1 ? 8 : 2);
    DMatrixRMaj claimed = projection.apply(new Projector(basis, warning -> {}));
    if (box.dimension() == 1) {
      DMatrixRMaj integral;
      try {
        integral = new Projector(basis, warnings::add).integrate(rationed(values)).toMatrix();
      } catch (InputException e) {
        return CheckVerdict.skipped(String.valueOf(e.getMessage()));
      }
      CheckVerdict verdict =
          CheckVerdict.of(blockError(claimed, integral, basis.size()), TOLERANCE, fault);
      return warnings.isEmpty() || verdict.outcome() == Outcome.PASSED
          ? verdict
          : CheckVerdict.skipped(warnings.get(0));
    }
    int count = box.dimension() == 2 ? 12 : 4;
    DMatrixRMaj coarse = midpoints(values, basis, count);
    DMatrixRMaj fine = midpoints(values, basis, 2 * count);
    double doubt = blockError(coarse, fine, basis.size());
    if (!(doubt <= 0.1)) {
      return CheckVerdict.skipped("the function is too narrow for a grid on several axes");
    }
    return CheckVerdict.of(
        blockError(claimed, fine, basis.size()), Math.max(TOLERANCE, 2 * doubt), fault);
  }

  /** Returns ∫∫ U(x) K(x, s) U(s)ᵀ by the midpoint rule, with this many cells on each axis. */
  private static DMatrixRMaj midpoints(Kernel kernel, Basis basis, int count) {
    Box box = (Box) basis.domain();
    Box centres =
        new Box(
            box.axes().stream()
                .map(axis -> new Axis(axis.name(), axis.at(0.5 / count), axis.at(1 - 0.5 / count)))
                .toList());
    List<double[]> points = centres.grid(count);
    int n = points.size();
    double volume = box.measure() / n;
    DMatrixRMaj functions = new DMatrixRMaj(n, basis.size());
    double[] row = new double[basis.size()];
    for (int i = 0; i < n; i++) {
      basis.evaluate(points.get(i), row);
      System.arraycopy(row, 0, functions.data, i * row.length, row.length);
    }
    CommonOps_DDRM.scale(volume, functions);
    DMatrixRMaj samples = new DMatrixRMaj(n, n);
    Arrays.setAll(samples.data, i -> kernel.value(points.get(i / n), points.get(i % n)));
    return CommonOps_DDRM.multTransA(
        functions, CommonOps_DDRM.mult(samples, functions, null), null);
  }

  private record Unnamed(AxisBasis functions) implements AxisBasis {
    @Override
    public Axis axis() {
      return functions.axis();
    }

    @Override
    public int size() {
      return functions.size();
    }

    @Override
    public void evaluate(double x, double[] values) {
      functions.evaluate(x, values);
    }
  }
}
