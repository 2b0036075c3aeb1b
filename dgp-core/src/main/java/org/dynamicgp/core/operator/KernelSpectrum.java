package org.dynamicgp.core.operator;

import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.basis.BasisType;
import org.ejml.data.DMatrixRMaj;

/** The cosine and sine transforms of a convolution's kernel. */
record KernelSpectrum(DoubleUnaryOperator cosine, DoubleUnaryOperator sine) {
  /** Returns the transition on the trigonometric basis that matches the boundary. */
  Transition on(BasisType type, double length, int size) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      int halfPeriods =
          type == BasisType.FOURIER ? (i + 1) / 2 * 2 : type == BasisType.SINE ? i + 1 : i;
      double frequency = Math.PI * halfPeriods / length;
      matrix.set(i, i, cosine.applyAsDouble(frequency));
      if (type == BasisType.FOURIER && i % 2 == 1 && i + 1 < size) {
        // A drift turns each sine (i) and its cosine (i + 1) into each other.
        matrix.set(i, i + 1, sine.applyAsDouble(frequency));
        matrix.set(i + 1, i, -matrix.get(i, i + 1));
      }
    }
    return Transition.of(matrix);
  }
}
