package org.dynamicgp.core.internal.residual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.MeanRule;
import org.dynamicgp.core.space.Axis;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The smoothest patterns of the residual. Beside a small basis they hold most of its variance, last
 * longest and exchange most with the coefficients, so no statistic describes them well. The filter
 * carries them as further functions, orthogonal to the basis, whose coefficients they leave alone.
 */
final class BasisEnrichment {
  private static final int MOST_ON_AN_AXIS = 12;
  private static final int MOST = 64;

  /** Beside more functions on an axis than this, a few patterns hold too little to matter. */
  private static final int LONGEST_AXIS = 128;

  /** A pattern that is a difference of terms this much larger is almost in the span already. */
  private static final double CANCELLATION = 300;

  private BasisEnrichment() {}

  /** Returns the basis followed on each axis by patterns from a family, or the basis itself. */
  static Basis extend(Basis basis, BasisType family) {
    List<AxisBasis> axes = basis.factors();
    if (axes.isEmpty() || axes.stream().anyMatch(axis -> axis.size() > LONGEST_AXIS)) {
      return basis;
    }
    // Even counts keep each sine with its cosine.
    for (int count = MOST_ON_AN_AXIS; count > 0; count -= 2) {
      int more = count;
      if (axes.stream().mapToInt(axis -> axis.size() + more).reduce(1, (a, b) -> a * b)
          <= basis.size() + MOST) {
        return Basis.product(
            axes.stream().map(axis -> extend(axis, family, more)).toArray(AxisBasis[]::new));
      }
    }
    return basis;
  }

  private static AxisBasis extend(AxisBasis basis, BasisType family, int count) {
    int size = basis.size();
    AxisBasis smooth = family.on(basis.axis(), size + count);
    if (basis.type().equals(Optional.of(family))) {
      return smooth;
    }
    DMatrixRMaj gram = gram(basis, smooth);
    int n = gram.numRows;
    // Gram and Schmidt's method, on the weights of the basis and the smooth functions together.
    List<double[]> found = new ArrayList<>();
    for (int next = 0; next < n && found.size() < size + count; next++) {
      double[] weights = new double[n];
      weights[next] = 1;
      for (int pass = 0; pass < 2; pass++) {
        double[] products = Dense.multiply(gram, weights);
        found.forEach(
            unit -> Dense.axpy(-Dense.dot(unit, 0, products, 0, n), unit, 0, weights, 0, n));
      }
      double square = Dense.dot(weights, 0, Dense.multiply(gram, weights), 0, n);
      double terms =
          IntStream.range(0, n).mapToDouble(i -> weights[i] * weights[i] * gram.get(i, i)).sum();
      if (next < size || square * CANCELLATION * CANCELLATION > terms) {
        found.add(Arrays.stream(weights).map(weight -> weight / Math.sqrt(square)).toArray());
      }
    }
    // A pattern gets the norm of the first function, so that all coefficients have one unit.
    double norm = Math.sqrt(gram.get(0, 0));
    return new Extended(
        basis,
        smooth,
        Matrices.build(found.size() - size, n, (i, j) -> norm * found.get(size + i)[j]));
  }

  private static DMatrixRMaj gram(AxisBasis basis, AxisBasis smooth) {
    MeanRule nodes = MeanRule.of(basis, basis.axis().lower(), basis.axis().upper(), smooth.size());
    int n = basis.size() + smooth.size();
    DMatrixRMaj values = new DMatrixRMaj(nodes.places.length, n);
    for (int i = 0; i < values.numRows; i++) {
      double root = Math.sqrt(nodes.weights[i] * basis.axis().length());
      Dense.axpy(root, both(basis, smooth, nodes.places[i]), 0, values.data, i * n, n);
    }
    return Dense.outer(CommonOps_DDRM.transpose(values, null));
  }

  private static double[] both(AxisBasis basis, AxisBasis smooth, double x) {
    double[] values = new double[basis.size() + smooth.size()];
    smooth.evaluate(x, values);
    System.arraycopy(values, 0, values, basis.size(), smooth.size());
    basis.evaluate(x, values);
    return values;
  }

  /** Returns where each coefficient of a basis is among those of its extension. */
  static int[] places(Basis basis, Basis extended, int components) {
    int[] places = IntStream.range(0, components).toArray();
    if (basis.equals(extended)) {
      return IntStream.range(0, components * basis.size()).toArray();
    }
    for (int k = 0; k < basis.factors().size(); k++) {
      int size = basis.factors().get(k).size();
      int stride = extended.factors().get(k).size();
      places =
          Arrays.stream(places)
              .flatMap(outer -> IntStream.range(outer * stride, outer * stride + size))
              .toArray();
    }
    return places;
  }

  /** A basis, and then combinations of its functions and the smooth ones, with a row for each. */
  private record Extended(AxisBasis basis, AxisBasis smooth, DMatrixRMaj weights)
      implements AxisBasis {
    @Override
    public Axis axis() {
      return basis.axis();
    }

    @Override
    public int size() {
      return basis.size() + weights.numRows;
    }

    @Override
    public void evaluate(double x, double[] values) {
      double[] both = both(basis, smooth, x);
      System.arraycopy(both, 0, values, 0, basis.size());
      System.arraycopy(Dense.multiply(weights, both), 0, values, basis.size(), weights.numRows);
    }

    @Override
    public double[] breakpoints() {
      return basis.breakpoints();
    }
  }
}
