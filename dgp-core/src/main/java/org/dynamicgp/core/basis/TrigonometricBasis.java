package org.dynamicgp.core.basis;

import java.util.Optional;
import org.dynamicgp.core.space.Axis;

/** The Fourier, cosine and sine bases. */
record TrigonometricBasis(BasisType family, Axis axis, int size) implements AxisBasis {
  @Override
  public void evaluate(double x, double[] values) {
    double u = (x - axis.lower()) / axis.length();
    double angle = family == BasisType.FOURIER ? 2 * Math.PI * (u - 0.5) : Math.PI * u;
    double stepCos = Math.cos(angle);
    // Math.sin(π) is not 0, and an exact reading at the end would take that for information.
    double stepSin = Math.abs(angle) >= Math.PI ? 0 : Math.sin(angle);
    int i = 0;
    if (family != BasisType.SINE) {
      values[i++] = Math.sqrt(1 / axis.length());
    }
    // Repeated rotation: its error grows like k, as does that of the product k * angle. Odd and
    // even
    // k turn by twice the angle, and so do not wait for each other.
    double twiceCos = (stepCos - stepSin) * (stepCos + stepSin);
    double twiceSin = 2 * stepSin * stepCos;
    double height = Math.sqrt(2 / axis.length());
    double cos = height * stepCos;
    double sin = height * stepSin;
    double nextCos = height * twiceCos;
    double nextSin = height * twiceSin;
    while (i < size) {
      if (family != BasisType.COSINE) {
        values[i++] = sin;
      }
      if (family != BasisType.SINE && i < size) {
        values[i++] = cos;
      }
      double laterCos = cos * twiceCos - sin * twiceSin;
      double laterSin = sin * twiceCos + cos * twiceSin;
      cos = nextCos;
      sin = nextSin;
      nextCos = laterCos;
      nextSin = laterSin;
    }
  }

  @Override
  public Optional<BasisType> type() {
    return Optional.of(family);
  }
}
