package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.stream.IntStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The models of the tests on hard inputs. */
final class HardModels {
  static final Box LINE = Domain.interval(0, 1);
  static final double[] SENSORS = {0.2, 0.5, 0.8};

  private HardModels() {}

  static Model.Builder heat() {
    return Model.on(LINE)
        .dt(0.1)
        .dynamics(Flow.heat(0.01))
        .priorCovariance(squaredExponential(1, 0.2))
        .disturbance(squaredExponential(0.01, 0.2))
        .noise(Noise.white(0.01));
  }

  static Filter filter(Model.Builder model, BasisType type) {
    return new Filter(model.build().project(type.on(LINE, 32)));
  }

  static Model.Builder exact() {
    return heat().dynamics(Flow.still(0)).disturbance(Covariance.zero()).noise(Noise.white(0));
  }

  static void assertCovariance(Estimate estimate) {
    DMatrixRMaj psi = estimate.coefficientCovariance();
    assertThat(psi.data).isEqualTo(CommonOps_DDRM.transpose(psi, null).data);
    double scale = CommonOps_DDRM.elementMaxAbs(psi);
    // The shift keeps EJML's eigensolver away from singular input.
    DMatrixRMaj shifted =
        CommonOps_DDRM.add(CommonOps_DDRM.identity(psi.numRows), 1 / scale, psi, null);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(false, true);
    assertThat(eigen.decompose(shifted)).isTrue();
    assertThat(
            IntStream.range(0, psi.numRows)
                .mapToDouble(i -> eigen.getEigenvalue(i).real - 1)
                .min()
                .orElseThrow())
        .isGreaterThan(-1e-11);
    for (double[] x : LINE.grid(11)) {
      assertThat(estimate.mean(x)).isFinite();
      assertThat(estimate.variance(x)).isFinite().isNotNegative();
    }
  }
}
