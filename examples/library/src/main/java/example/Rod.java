package example;

import org.dynamicgp.core.AlgebraPath;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;

/** Predicts the temperature in the middle of a rod from two readings. */
public final class Rod {
  private Rod() {}

  /** Prints the prediction, and the algebra that computed it. */
  public static void main(String[] args) {
    Box rod = Domain.interval(0, 1);
    Model model =
        Model.on(rod)
            .dt(0.1)
            .dynamics(Heat.of(0.01).withBoundary(Boundary.NEUMANN))
            .priorCovariance(SquaredExponential.of(1, 0.2))
            .disturbance(SquaredExponential.of(0.01, 0.2))
            .noise(Noise.white(0.01))
            .build();
    Filter filter = new Filter(model.project(BasisType.COSINE.on(rod, 32)));
    filter.update(Sensor.at(0.2).reads(1.0), Sensor.at(0.8).reads(0.3));
    Estimate next = filter.predict().estimate();
    System.out.println(next.mean(0.5) + " ± " + next.sd(0.5));
    System.out.println("algebra: " + AlgebraPath.current());
  }
}
