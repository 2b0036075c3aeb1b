package org.dynamicgp.core.operator;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Exponential;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/**
 * What an operator that is the same everywhere does to plane waves: it maps a·exp(ik·x) to
 * S(k)·a·exp(ik·x). The symbol of ∂/∂x is ik. Since fields are real, S(−k) is the conjugate of
 * S(k).
 */
@FunctionalInterface
public interface Symbol {
  /** Returns S(k), with a row and a column for each component. Do not keep or change the array. */
  ZMatrixRMaj at(double[] wavenumber);

  /** Returns exp(dt·S): the step of the equation uₜ = Lu, if this is the symbol of L. */
  default Symbol exponential(double dt) {
    return wavenumber -> {
      ZMatrixRMaj rate = at(wavenumber);
      int n = rate.numRows;
      if (n == 1) {
        double gain = Math.exp(dt * rate.getReal(0, 0));
        double phase = dt * rate.getImag(0, 0);
        return new ZMatrixRMaj(1, 1, true, gain * Math.cos(phase), gain * Math.sin(phase));
      }
      boolean real = IntStream.range(0, n * n).allMatch(i -> rate.data[2 * i + 1] == 0);
      // A + iB acts as the real matrix [A −B; B A].
      int size = real ? n : 2 * n;
      Matrices.Entries embedded =
          (i, j) ->
              i / n == j / n
                  ? rate.getReal(i % n, j % n)
                  : Math.signum((double) i - j) * rate.getImag(i % n, j % n);
      DMatrixRMaj power = Exponential.balanced(Matrices.build(size, size, embedded), dt);
      ZMatrixRMaj step = new ZMatrixRMaj(n, n);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          step.set(i, j, power.get(i, j), real ? 0 : power.get(n + i, j));
        }
      }
      return step;
    };
  }

  /** Returns the symbol with one component and real values, which is even in k. */
  static Symbol real(ToDoubleFunction<double[]> value) {
    return wavenumber -> new ZMatrixRMaj(1, 1, true, value.applyAsDouble(wavenumber), 0);
  }
}
