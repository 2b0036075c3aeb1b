package org.dynamicgp.bench;

import java.util.Arrays;
import java.util.Locale;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.Matern;
import org.dynamicgp.kernels.SquaredExponential;
import org.dynamicgp.kernels.Wave;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Projects a whole model: transition, prior and disturbance. Model and basis are new each time. */
@SuppressWarnings("NullAway.Init")
public class Projections extends Quick {
  /** The model, the basis, and its size on each axis; or the name of a user's scenario. */
  @Param({
    "wave-fourier-31",
    "heat-fourier-31",
    "heat-fourier-101",
    "heat-bins-625",
    "matern-hat-101",
    "varying-rbf-31",
    "advection-cosine-32x32",
    "advection-cosine-8x8x8"
  })
  public String model;

  @Benchmark
  public ProjectedModel project() {
    if (model.startsWith("model-")) {
      return UserModel.withBasis(Scenario.Name.parse(model).basis()).project();
    }
    String[] parts = model.split("-", -1);
    int[] sizes = Arrays.stream(parts[2].split("x", -1)).mapToInt(Integer::parseInt).toArray();
    Model built = model(parts[0], sizes.length);
    return built.project(
        BasisType.valueOf(parts[1].toUpperCase(Locale.ROOT)).on((Box) built.domain(), sizes));
  }

  /** The wave and the heat are the paper's two examples. */
  static Model model(String name, int dimension) {
    Model.Builder box =
        Model.on(Scenario.unitBox(dimension))
            .dynamics(AdvectionDiffusion.of(0.001).withVelocity(0.02))
            .priorCovariance(SquaredExponential.of(1, 0.1))
            .disturbance(SquaredExponential.of(0.1, 0.1))
            .noise(Noise.white(Scenario.NOISE));
    return switch (name) {
      case "wave" ->
          Model.on(Domain.interval(-10, 10))
              .dt(0.2)
              .dynamics(Wave.of(2).withSmoothing(0.08))
              .priorCovariance(SquaredExponential.of(10, 1), SquaredExponential.of(0.1, 1))
              .disturbance(SquaredExponential.of(0.01, 1))
              .noise(Noise.white(1e-5))
              .build();
      case "heat" ->
          Model.on(Domain.interval(-1, 1))
              .dynamics(Heat.of(0.00245))
              .priorMean(x -> Math.abs(x[0]) < 0.05 ? 10 : 0)
              .priorCovariance(SquaredExponential.of(0.1, 0.3))
              .disturbance(SquaredExponential.of(0.1, Math.sqrt(0.1)))
              .noise(Noise.white(0.1))
              .build();
      case "advection" -> box.build();
      case "matern" ->
          box.priorCovariance(Matern.of(1.5, 1, 0.1)).disturbance(Matern.of(1.5, 0.1, 0.1)).build();
      case "varying" -> box.dynamics(Dynamics.of(Projections::widening)).build();
      default ->
          throw new IllegalArgumentException(
              "the model " + name + " is not wave, heat, advection, matern or varying");
    };
  }

  /** A kernel that is not a function of x − s. */
  private static double widening(double[] x, double[] s) {
    double width = 0.05 * (1 + x[0]);
    double lag = (x[0] - s[0]) / width;
    return Math.exp(-0.5 * lag * lag) / (Math.sqrt(2 * Math.PI) * width);
  }
}
