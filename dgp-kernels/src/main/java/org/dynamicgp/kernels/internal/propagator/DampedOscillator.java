package org.dynamicgp.kernels.internal.propagator;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;

/** The equation y″ = −ω² y − γ y′, which each mode of a wave or a beam obeys. */
public final class DampedOscillator {
  public static final List<String> COMPONENTS = List.of("position", "velocity");

  private DampedOscillator() {}

  /** Returns a multiple of the matrix that moves (y, y′) on by dt, given ω² and γ. */
  public static ZMatrixRMaj step(double stiffness, double damping, double dt, double factor) {
    double half = 0.5 * damping;
    double discriminant = half * half - stiffness;
    double root = Math.sqrt(Math.abs(discriminant));
    double even;
    double odd;
    if (discriminant > 0) {
      // Both are written with the slower rate, which must not be found by cancellation.
      double slow = Math.exp(dt * (half > 0 ? -stiffness / (half + root) : root - half));
      even = 0.5 * slow * (1 + Math.exp(-2 * root * dt));
      odd = -0.5 * slow * Math.expm1(-2 * root * dt) / root;
    } else {
      even = Math.exp(-half * dt) * Math.cos(root * dt);
      odd = Math.exp(-half * dt) * (root == 0 ? dt : Math.sin(root * dt) / root);
    }
    ZMatrixRMaj step = new ZMatrixRMaj(2, 2);
    step.setReal(0, 0, factor * (even + half * odd));
    step.setReal(0, 1, factor * odd);
    step.setReal(1, 0, -factor * stiffness * odd);
    step.setReal(1, 1, factor * (even - half * odd));
    return step;
  }
}
