package org.dynamicgp.core.internal.algebra;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The matrix exponential, by scaling and squaring a Taylor polynomial. */
public final class Exponential {
  /** Below this norm, twelve terms are exact to round-off. */
  private static final double SMALL = 0.3;

  private static final int TERMS = 12;

  private Exponential() {}

  /** Returns exp(t A). Entries that overflow are not finite. */
  public static DMatrixRMaj of(DMatrixRMaj a, double t) {
    double norm = Math.abs(t) * NormOps_DDRM.inducedPInf(a);
    int squarings = norm > SMALL ? Math.min(1100, 1 + Math.getExponent(norm / SMALL)) : 0;
    DMatrixRMaj scaled = a.copy();
    CommonOps_DDRM.scale(Math.scalb(t, -squarings), scaled);
    // Squaring F = exp − I as 2F + F² keeps the slow modes of a stiff matrix, which exp rounds off.
    DMatrixRMaj change = taylor(scaled);
    for (; squarings > 0 && NormOps_DDRM.inducedPInf(plusIdentity(change)) > 0.5; squarings--) {
      DMatrixRMaj square = Dense.multiply(change, change);
      CommonOps_DDRM.addEquals(square, 2, change);
      change = square;
    }
    // Once every mode decays, it is exp itself that must not be rounded off.
    DMatrixRMaj power = plusIdentity(change);
    for (; squarings > 0; squarings--) {
      power = Dense.multiply(power, power);
    }
    return power;
  }

  /** Returns exp(t A) for a small matrix whose rows may be in very different units. */
  public static DMatrixRMaj balanced(DMatrixRMaj a, double t) {
    int n = a.numRows;
    DMatrixRMaj work = a.copy();
    int[] exponents = new int[n];
    for (int sweep = 0; sweep < 4 * n; sweep++) {
      boolean changed = false;
      for (int i = 0; i < n; i++) {
        int shift = balance(work, i);
        exponents[i] += shift;
        changed |= shift != 0;
      }
      if (!changed) {
        break;
      }
    }
    DMatrixRMaj power = of(work, t);
    return Matrices.build(n, n, (i, j) -> Math.scalb(power.get(i, j), exponents[i] - exponents[j]));
  }

  /** Scales a row down and its column up by the power of two that evens them out. */
  private static int balance(DMatrixRMaj a, int i) {
    double row = 0;
    double column = 0;
    for (int j = 0; j < a.numRows; j++) {
      row += j == i ? 0 : Math.abs(a.get(i, j));
      column += j == i ? 0 : Math.abs(a.get(j, i));
    }
    int shift =
        row == 0 || column == 0 ? 0 : (Math.getExponent(row) - Math.getExponent(column)) / 2;
    for (int j = 0; j < a.numRows; j++) {
      if (j != i) {
        a.set(i, j, Math.scalb(a.get(i, j), -shift));
        a.set(j, i, Math.scalb(a.get(j, i), shift));
      }
    }
    return shift;
  }

  /** Returns A + A²/2! + ..., three terms at a time (Paterson and Stockmeyer). */
  private static DMatrixRMaj taylor(DMatrixRMaj a) {
    DMatrixRMaj square = Dense.multiply(a, a);
    List<DMatrixRMaj> powers = List.of(a, square, Dense.multiply(square, a));
    double[] weights = new double[TERMS + 1];
    weights[0] = 1;
    for (int k = 1; k <= TERMS; k++) {
      weights[k] = weights[k - 1] / k;
    }
    DMatrixRMaj sum = new DMatrixRMaj(a.numRows, a.numRows);
    for (int k = TERMS - 3; k >= 0; k -= 3) {
      for (int p = 0; p < 3; p++) {
        CommonOps_DDRM.addEquals(sum, weights[k + p + 1], powers.get(p));
      }
      sum = k == 0 ? sum : Dense.multiply(powers.get(2), sum);
    }
    return sum;
  }

  private static DMatrixRMaj plusIdentity(DMatrixRMaj a) {
    DMatrixRMaj sum = a.copy();
    for (int i = 0; i < a.numRows; i++) {
      sum.add(i, i, 1);
    }
    return sum;
  }
}
