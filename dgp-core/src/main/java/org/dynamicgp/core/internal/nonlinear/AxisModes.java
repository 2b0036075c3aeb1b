package org.dynamicgp.core.internal.nonlinear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * Orthonormal functions of one axis on which the second derivative is diagonal, with a quadrature
 * that is exact for the nonlinear terms. They are followed by a slot for the datum of each driven
 * end. The function of a value's slot is 1 at its end and orthogonal to the modes, and that of any
 * other slot is zero. Derivatives are taken in lengths.
 *
 * @param squares the squared wavenumber of each mode, in rising order
 * @param paired whether each mode of odd index is a sine, and the next its cosine
 * @param resolved how many of the modes the model's own basis can show
 * @param weights those of the nodes, in the measure of the geometry
 * @param derivatives returns a derivative of each function (the columns) at each node
 * @param sources the rate at which each mode gains from the datum of each slot
 * @param fromBasis turns the coefficients on the model's basis into amplitudes
 */
@SuppressWarnings("ArrayRecordComponent")
record AxisModes(
    double[] squares,
    boolean paired,
    int resolved,
    double[] nodes,
    double[] weights,
    IntFunction<DMatrixRMaj> derivatives,
    DMatrixRMaj sources,
    DMatrixRMaj fromBasis,
    DMatrixRMaj toBasis) {
  /** Returns the number of modes. */
  int free() {
    return squares.length;
  }

  /** Returns the number of modes and slots. */
  int size() {
    return squares.length + sources.numCols;
  }

  /** Returns the matrix that takes values at the nodes to the amplitudes of the first modes. */
  DMatrixRMaj analysis(int count) {
    DMatrixRMaj values = derivatives.apply(0);
    return Matrices.build(
        size(), nodes.length, (m, i) -> m < count ? weights[i] * values.get(i, m) : 0);
  }

  /** Returns whether a derivative maps each mode to itself or to its partner. */
  boolean separates(int order) {
    return paired || order % 2 == 0;
  }

  /** Returns the modes alone, or in the pairs that an odd derivative couples. */
  List<List<Integer>> groups(boolean odd) {
    List<List<Integer>> groups = new ArrayList<>();
    for (int m = 0; m < free(); m += groups.get(groups.size() - 1).size()) {
      groups.add(odd && m % 2 == 1 && m + 1 < free() ? List.of(m, m + 1) : List.of(m));
    }
    return groups;
  }

  /** Returns what a derivative does to the amplitudes of a group. */
  DMatrixRMaj derivative(List<Integer> group, int order) {
    double square = squares[group.get(0)];
    int half = order / 2;
    double even = Math.pow(-square, half);
    // The derivative of a sin + b cos is −k b sin + k a cos.
    return Matrices.build(
        group.size(),
        group.size(),
        (i, j) -> order % 2 == 0 ? (i == j ? even : 0) : (i - j) * Math.sqrt(square) * even);
  }
}
