package org.dynamicgp.core.operator.internal.kernel;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Projector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A function U(x)ᵀ Λ U(s) of two points, with one block of Λ for each pair of components. */
public final class SeparableKernel {
  private final Basis basis;
  private final DMatrixRMaj lambda;

  public SeparableKernel(Basis basis, DMatrixRMaj lambda) {
    if (lambda.numRows != lambda.numCols
        || lambda.numRows == 0
        || lambda.numRows % basis.size() != 0) {
      throw new InputException(
          "the coefficients are "
              + lambda.numRows
              + " by "
              + lambda.numCols
              + ", but must be square, with "
              + basis.size()
              + " rows for each component");
    }
    this.basis = basis;
    this.lambda = lambda.copy();
  }

  public int components() {
    return lambda.numRows / basis.size();
  }

  public double value(int i, double[] x, int j, double[] s) {
    int size = basis.size();
    double[] left = at(x);
    double[] right = at(s);
    double sum = 0;
    for (int m = 0; m < size; m++) {
      sum +=
          left[m] * Dense.dot(lambda.data, lambda.getIndex(i * size + m, j * size), right, 0, size);
    }
    return sum;
  }

  /** Returns Λ on the projector's basis: as given if it is the same, and otherwise T Λ Tᵀ. */
  public DMatrixRMaj on(Projector projector) {
    if (projector.basis().equals(basis)) {
      return lambda.copy();
    }
    List<double[]> columns =
        IntStream.range(0, basis.size())
            .mapToObj(m -> projector.coefficients(x -> at(x)[m]))
            .toList();
    DMatrixRMaj change =
        Matrices.build(projector.basis().size(), basis.size(), (i, m) -> columns.get(m)[i]);
    DMatrixRMaj all = Matrices.kronecker(List.of(CommonOps_DDRM.identity(components()), change));
    return Dense.multiply(
        MatrixView.of(Dense.multiply(all, lambda)), MatrixView.of(all).transpose());
  }

  private double[] at(double[] x) {
    double[] values = new double[basis.size()];
    basis.evaluate(x, values);
    return values;
  }
}
