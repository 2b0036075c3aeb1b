package org.dynamicgp.core.internal.quadrature;

/** Legendre polynomials on [−1, 1]. */
public final class Legendre {
  private Legendre() {}

  /** Writes P₀(t), P₁(t), ... into count places, starting at an offset. */
  public static void values(double t, int count, double[] out, int offset) {
    double previous = 0;
    double current = 1;
    for (int k = 0; k < count; k++) {
      out[offset + k] = current;
      double next = t * current;
      next += k / (k + 1.0) * (next - previous);
      previous = current;
      current = next;
    }
  }

  static double[] values(double t, int count) {
    double[] values = new double[count];
    values(t, count, values, 0);
    return values;
  }

  /** Returns P₀′(t), P₁′(t), ... */
  static double[] slopes(double t, int count) {
    double[] values = values(t, count);
    double[] slopes = new double[count];
    for (int k = 1; k < count; k++) {
      slopes[k] = t * slopes[k - 1] + k * values[k - 1];
    }
    return slopes;
  }
}
