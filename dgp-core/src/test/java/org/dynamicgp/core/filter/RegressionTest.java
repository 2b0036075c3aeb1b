package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** With identity dynamics and no disturbance, the filter is Gaussian process regression. */
@Tag("one-path")
class RegressionTest {
  @Test
  void identityDynamicsGiveTheGpPosteriorAndItsLikelihood() {
    Box wide = Domain.interval(-4, 5);
    Covariance k = squaredExponential(1.5, 0.4);
    Model model =
        Model.on(wide)
            .dynamics(Flow.still(0))
            .priorMean(Field.constant(2))
            .priorCovariance(k)
            .noise(Noise.white(0.05))
            .build();
    Filter filter = new Filter(model.project(BasisType.COSINE.on(wide, 160)));
    Random random = new Random(1);
    int n = 12;
    double[][] x = random.doubles(n).mapToObj(at -> new double[] {at}).toArray(double[][]::new);
    DMatrixRMaj y = new DMatrixRMaj(random.doubles(n, -1, 1).toArray());
    DMatrixRMaj precision = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      filter.update(Sensor.at(x[i]).reads(2 + y.get(i)));
      filter.predict();
      for (int j = 0; j < n; j++) {
        precision.set(i, j, k.value(x[i], x[j]) + (i == j ? 0.05 : 0));
      }
    }
    double determinant = CommonOps_DDRM.det(precision);
    CommonOps_DDRM.invert(precision);
    Function<double[], DMatrixRMaj> cross =
        at -> new DMatrixRMaj(Arrays.stream(x).mapToDouble(other -> k.value(at, other)).toArray());
    BiFunction<DMatrixRMaj, DMatrixRMaj, Double> form =
        (a, b) -> CommonOps_DDRM.dot(a, CommonOps_DDRM.mult(precision, b, null));

    // What remains is the truncation of the cosine series, which falls as 1 / M² and faster inside.
    double[] anchor = {0.3};
    for (double[] at : Domain.interval(-0.5, 1.5).grid(9)) {
      assertThat(filter.estimate().mean(at))
          .isCloseTo(2 + form.apply(cross.apply(at), y), within(1e-5));
      assertThat(filter.estimate().covariance(Sensor.at(at), Sensor.at(anchor)))
          .isCloseTo(
              k.value(at, anchor) - form.apply(cross.apply(at), cross.apply(anchor)), within(1e-5));
    }
    assertThat(filter.logLikelihood())
        .isCloseTo(
            -0.5 * (form.apply(y, y) + Math.log(determinant) + n * Math.log(2 * Math.PI)),
            within(1e-4));
  }
}
