package org.dynamicgp.core.internal.quadrature;

import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/** The integrals of a basis against sines and cosines of any frequency, in closed form. */
public final class FourierIntegrals {
  private FourierIntegrals() {}

  /**
   * Returns ∫ cos(k (x − origin) − phase) U(x)ᵀ, with a row for each frequency k and its phase.
   *
   * @param origin measured from the lower end of the axis
   */
  public static DMatrixRMaj against(
      LegendrePanels basis, double[] frequencies, double[] phases, double origin) {
    int terms = basis.terms;
    DMatrixRMaj result = new DMatrixRMaj(frequencies.length, basis.size);
    DMatrixRMaj moments = new DMatrixRMaj(frequencies.length, terms);
    double[] bessel = new double[0];
    double width = 0;
    for (LegendrePanel panel : basis.list) {
      if (Math.abs(panel.width() - width) > 2 * basis.axis.roundOff()) {
        width = panel.width();
        bessel = sphericalBessel(frequencies, 0.5 * width, terms);
      }
      double centre = panel.lower() - basis.axis.lower() + 0.5 * panel.width() - origin;
      for (int m = 0; m < frequencies.length; m++) {
        // The mean of Pₐ(t) cos(κt + θ) on [−1, 1] is jₐ(κ) cos(θ + aπ/2).
        double angle = frequencies[m] * centre - phases[m];
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int a = 0; a < terms; a++) {
          moments.data[m * terms + a] = bessel[m * terms + a] * cos;
          double turned = -sin;
          sin = cos;
          cos = turned;
        }
      }
      MatrixView target =
          MatrixView.of(result).slice(0, panel.first(), frequencies.length, panel.count());
      Dense.multiplyAdd(panel.width(), MatrixView.of(moments), panel.leading(terms), target);
    }
    return result;
  }

  /** Returns j₀, j₁, ... at each frequency times a half width. */
  private static double[] sphericalBessel(double[] frequencies, double halfWidth, int terms) {
    double[] j = new double[frequencies.length * terms];
    QuadratureRule rule = QuadratureRule.gauss(terms + 14);
    double[][] legendre =
        Arrays.stream(rule.nodes).mapToObj(t -> Legendre.values(t, terms)).toArray(double[][]::new);
    for (int m = 0; m < frequencies.length; m++) {
      double z = frequencies[m] * halfWidth;
      if (z > terms) {
        // Upward recurrence is stable only while the order is below the argument.
        double previous = Math.cos(z) / z;
        double current = Math.sin(z) / z;
        for (int a = 0; a < terms; a++) {
          j[m * terms + a] = current;
          double next = (2 * a + 1) / z * current - previous;
          previous = current;
          current = next;
        }
        continue;
      }
      for (int q = 0; q < legendre.length; q++) {
        double cos = Math.cos(z * rule.nodes[q]);
        double sin = Math.sin(z * rule.nodes[q]);
        for (int a = 0; a < terms; a++) {
          double wave = (a % 2 == 0 ? cos : sin) * (a % 4 < 2 ? 1 : -1);
          j[m * terms + a] += 0.5 * rule.weights[q] * legendre[q][a] * wave;
        }
      }
    }
    return j;
  }
}
