package org.dynamicgp.analysis.optimise;

import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Periodic;

/** Fields that drift round a ring. */
final class Rings {
  static final Box RING = Domain.interval(0, 1);

  private Rings() {}

  static AdvectionDiffusion drift(double velocity) {
    return AdvectionDiffusion.of(1e-6).withVelocity(velocity).withBoundary(Boundary.PERIODIC);
  }

  static Model.Builder model(double variance) {
    return Model.on(RING)
        .dynamics(drift(0.1))
        .priorCovariance(Periodic.of(1, variance, 0.6))
        .disturbance(Periodic.of(1, variance / 100, 0.6))
        .noise(Noise.white(0.01));
  }

  static Method method(Model model) {
    return Method.dense(BasisType.FOURIER.on((Box) model.domain(), 25));
  }

  static BayesianOptimisation search(Model.Builder builder, Goal goal) {
    Model model = builder.build();
    return BayesianOptimisation.of(model, method(model), goal);
  }
}
