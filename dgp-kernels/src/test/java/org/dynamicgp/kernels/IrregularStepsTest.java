package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.kernels.Fields.assertSame;
import static org.dynamicgp.kernels.Fields.project;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** Steps of many different lengths take few projections, and lose no accuracy. */
class IrregularStepsTest {
  private static final Basis PAIR = BasisType.COSINE.on(Domain.interval(0, 1), 2);

  private final AtomicInteger projections = new AtomicInteger();

  private static DMatrixRMaj rotation(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return new DMatrixRMaj(new double[][] {{cos, -sin}, {sin, cos}});
  }

  private ProjectedModel counted(Dynamics dynamics, Basis basis) {
    Dynamics counting =
        (domain, dt) -> {
          projections.incrementAndGet();
          return dynamics.step(domain, dt);
        };
    return project(counting, 1, basis, Field.constant(0));
  }

  private ProjectedModel turning(DoubleUnaryOperator angle) {
    return counted((domain, dt) -> on -> Transition.of(rotation(angle.applyAsDouble(dt))), PAIR);
  }

  private void assertTurnsBy(DoubleUnaryOperator angle) {
    Projection projection = new Projection(turning(angle).model(), PAIR);
    for (double length : new Random(1).doubles(3000, 0.01, 1).toArray()) {
      assertSame(
          projection.transition(length).toMatrix(), rotation(angle.applyAsDouble(length)), 1e-9);
    }
  }

  @Test
  void aFilterProjectsAFewDozenStepsHoweverManyItTakes() {
    Filter filter = new Filter(turning(dt -> dt));

    new Random(1).doubles(1000, 0.001, 1).forEach(share -> filter.predict(share));

    assertThat(projections).hasValueLessThan(50);
  }

  @Test
  void layersGiveWhatTheirOwnProjectionDoes() {
    Basis basis = BasisType.COSINE.on(Domain.interval(0, 1), 12);
    ProjectedModel model =
        counted(
            VaryingFlow.of(x -> x[0] < 0.4 ? 0.001 : 0.003).withBoundary(Boundary.NEUMANN), basis);
    Projection projection = new Projection(model.model(), basis);

    new Random(1).doubles(500, 0.001, 1).forEach(projection::transition);

    assertThat(projections).hasValueLessThan(50);
    for (double length : new double[] {2e-6, 1e-4, 0.013, 0.97}) {
      assertSame(
          projection.transition(length).toMatrix(), model.transition(length).toMatrix(), 1e-7);
    }
  }

  @Test
  void aFastOscillationIsFollowedInPieces() {
    assertTurnsBy(dt -> 40 * dt);

    assertThat(projections).hasValueLessThan(1000);
  }

  @Test
  void whatIsNotSmoothIsNotInterpolated() {
    assertTurnsBy(dt -> Math.floor(1000 * dt));

    assertThat(projections).hasValueLessThan(3000 * 3 / 2 + 200);
  }

  @Test
  void aLengthThatNobodyAskedForCausesNoError() {
    assertTurnsBy(
        dt -> {
          if (dt < 0.01) {
            throw new InputException("the kernel is too narrow");
          }
          return dt;
        });
  }
}
