package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Moves fields with projected dynamics, for comparison with known solutions. */
final class Fields {
  private Fields() {}

  static ProjectedModel project(Dynamics dynamics, double dt, Basis basis, Field... start) {
    return Model.on(basis.domain())
        .dt(dt)
        .dynamics(dynamics)
        .priorMean(start)
        .priorCovariance(Covariance.zero())
        .noise(Noise.white(1))
        .build()
        .project(basis);
  }

  static Estimate evolve(Dynamics dynamics, double dt, int steps, Basis basis, Field... start) {
    ProjectedModel model = project(dynamics, dt, basis, start);
    assertThat(model.warnings()).isEmpty();
    Filter filter = new Filter(model);
    for (int step = 0; step < steps; step++) {
      filter.predict();
    }
    return filter.estimate();
  }

  static void assertFollows(
      Estimate estimate, int component, List<double[]> points, Field expected, double tolerance) {
    for (double[] x : points) {
      assertThat(estimate.mean(Sensor.of(component, x)))
          .as("at %s", Arrays.toString(x))
          .isCloseTo(expected.value(x), within(tolerance));
    }
  }

  static DMatrixRMaj matrix(Dynamics dynamics, double dt, Basis basis) {
    return project(dynamics, dt, basis, Field.constant(0)).transition().toMatrix();
  }

  static void assertSame(DMatrixRMaj actual, DMatrixRMaj expected, double tolerance) {
    DMatrixRMaj difference = CommonOps_DDRM.subtract(actual, expected, null);
    assertThat(Arrays.stream(difference.data).map(Math::abs).max().orElseThrow())
        .isLessThanOrEqualTo(tolerance);
  }

  /** The same functions without their family's name, so that no closed form applies. */
  record Anonymous(AxisBasis inner) implements AxisBasis {
    @Override
    public Axis axis() {
      return inner.axis();
    }

    @Override
    public int size() {
      return inner.size();
    }

    @Override
    public void evaluate(double x, double[] values) {
      inner.evaluate(x, values);
    }
  }

  static Basis anonymous(Basis basis) {
    return Basis.product(new Anonymous(basis.factors().get(0)));
  }
}
