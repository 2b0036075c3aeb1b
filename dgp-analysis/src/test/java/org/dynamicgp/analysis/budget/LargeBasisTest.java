package org.dynamicgp.analysis.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.analysis.internal.grid.FineGridModel;
import org.dynamicgp.analysis.internal.grid.FineGrids;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.analysis.internal.stationary.ErrorDynamics;
import org.dynamicgp.analysis.internal.stationary.StationaryField;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** Holds the budget of a basis with Kronecker factors equal to what dense doubling gives. */
class LargeBasisTest {
  @Test
  void theGapAndItsLeakageSolveTheDenseEquations() {
    Box plate = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 2));
    Model model =
        Model.on(plate)
            .dynamics(Heat.of(0.002))
            .priorCovariance(SquaredExponential.of(1, 0.3))
            .disturbance(SquaredExponential.of(0.01, 0.2))
            .noise(Noise.white(0.01))
            .build();
    List<Sensor> sensors = List.of(Sensor.at(0.2, 0.5), Sensor.at(0.7, 1.3));
    OrthonormalFilter filter =
        new OrthonormalFilter(model.project(BasisType.HAT.on(plate, 11, 14)), sensors);
    OrthonormalModel orthonormal = filter.orthonormal;
    assertThat(orthonormal.step.structure()).isEqualTo(Transition.Structure.KRONECKER);
    Riccati.Solution plain =
        Riccati.solve(orthonormal.transition, filter.rows, orthonormal.disturbance, filter.noise)
            .orElseThrow();
    assertClose(filter.state.orElseThrow().predicted(), plain.predicted());

    Basis grid = FineGrids.of(model, 64, List.of(model.disturbance())).get(2);
    StationaryField.Field field =
        new StationaryField(new FineGridModel(model, grid, sensors), sensors)
            .field(orthonormal, filter.nonDecaying)
            .orElseThrow();
    MatrixPowers whole = new MatrixPowers(plain.closedLoop());
    ErrorDynamics.Gap expected =
        ErrorDynamics.of(orthonormal, filter.rows, plain, whole, Optional.empty())
            .gap(field.processes())
            .orElseThrow();
    ErrorDynamics.Gap found =
        filter.errorDynamics().orElseThrow().gap(field.processes()).orElseThrow();
    assertClose(found.whole(), expected.whole());
    assertThat(found.leakage()).isCloseTo(expected.leakage(), withinPercentage(1e-6));
  }

  private static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected) {
    assertThat(Algebra.largest(Algebra.minus(actual, expected)))
        .isLessThan(1e-8 * Algebra.largest(expected));
  }
}
