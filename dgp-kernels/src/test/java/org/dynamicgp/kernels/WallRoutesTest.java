package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.kernels.DrivenField.CLOSED;
import static org.dynamicgp.kernels.DrivenField.FLUX;
import static org.dynamicgp.kernels.DrivenField.OPEN;
import static org.dynamicgp.kernels.DrivenField.VALUE;
import static org.dynamicgp.kernels.DrivenField.exchange;
import static org.dynamicgp.kernels.DrivenField.flat;

import java.util.List;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.time.TimeStep;
import org.junit.jupiter.api.Test;

/** Which route dynamics between walls take, and which are refused. */
class WallRoutesTest {
  private static final Box UNIT = Domain.interval(0, 1);
  private static final Basis HATS = BasisType.HAT.on(UNIT, 41);
  private static final Field ZERO = Field.constant(0);

  @Test
  void theResponsesOverManyLengthsAreInterpolated() {
    Dynamics rod = VaryingFlow.of(x -> 0.01 * (1 + x[0])).within(flat(VALUE, exchange(0.1)));
    int[] steps = {0};
    Dynamics counted =
        (domain, dt) -> {
          steps[0]++;
          return rod.step(domain, dt);
        };
    Basis basis = BasisType.COSINE.on(UNIT, 8);
    Projection projection =
        new Projection(
            Model.on(UNIT)
                .dt(1)
                .dynamics(counted)
                .priorCovariance(Covariance.zero())
                .noise(Noise.white(1))
                .build(),
            basis);
    for (int k = 1; k <= 400; k++) {
      TimeStep step = TimeStep.of(0, k * 0.618034 % 1, 1);
      for (int wall = 0; wall < 2; wall++) {
        DrivenOperator.Response response = projection.response(step, wall, 0);
        if (k % 100 == 0) {
          DrivenOperator.Response direct =
              ((DrivenOperator) rod.step(UNIT, step.length()))
                  .response(new Projector(basis, warning -> {}), wall, 0);
          Fields.assertSame(response.toStart(), direct.toStart(), 1e-8);
          Fields.assertSame(response.toEnd(), direct.toEnd(), 1e-8);
        }
      }
    }
    assertThat(steps[0]).isLessThan(100);
  }

  @Test
  void wallsThatAreOneBoundaryKeepItsClosedForm() {
    Basis cosines = BasisType.COSINE.on(UNIT, 9);
    Dynamics insulated = Heat.of(0.1).within(flat(FLUX, FLUX));
    Transition step = insulated.step(UNIT, 1).project(new Projector(cosines, warning -> {}));
    assertThat(step.structure()).isEqualTo(Transition.Structure.DIAGONAL);
    Fields.assertSame(
        step.toMatrix(), Fields.matrix(Heat.of(0.1).withBoundary(Boundary.NEUMANN), 1, cosines), 0);
    Projector sines = new Projector(BasisType.SINE.on(UNIT, 9), warning -> {});
    assertThat(Heat.of(0.1).within(flat(VALUE, VALUE)).step(UNIT, 1).project(sines).structure())
        .isEqualTo(Transition.Structure.DIAGONAL);
    assertThat(Heat.of(1).within(flat(VALUE, VALUE)).boundaryCondition())
        .contains(Boundary.DIRICHLET);
    assertThat(Heat.of(1).within(flat(VALUE, CLOSED)).boundaryCondition()).isEmpty();
  }

  @Test
  void anEquationThatIsAFlowHasItsWalls() {
    Walls walls = flat(VALUE, exchange(0.3));
    Fields.assertSame(
        Fields.matrix(Pde.of("u_t = 0.1*u_xx - 0.5*u_x - 2*u", UNIT).within(walls), 1, HATS),
        Fields.matrix(
            AdvectionDiffusion.of(0.1).withVelocity(0.5).withDecay(2).within(walls), 1, HATS),
        0);
  }

  @Test
  void whatCannotHaveWallsSaysWhy() {
    Walls walls = flat(VALUE, FLUX);
    assertThatThrownBy(() -> new Identity(0).within(walls)).hasMessageContaining("nothing moves");
    assertThat(new Identity(1).within(new Walls(Geometry.SPHERICAL, List.of(FLUX, OPEN))))
        .isEqualTo(new Identity(1));
    assertThatThrownBy(() -> Pde.of("u_t = -u_xxxx", UNIT).within(walls))
        .hasMessageContaining("order above two");
    Box square = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));
    assertThatThrownBy(
            () -> Pde.of("u_t = u_xx + u_xy + u_yy", square).within(flat(VALUE, FLUX, VALUE, FLUX)))
        .hasMessageContaining("mixed derivative");
    assertThatThrownBy(() -> Beam.of(1).within(walls)).hasMessageContaining("two conditions");
    assertThatThrownBy(() -> Heat.of(1).within(walls).step(square, 1))
        .hasMessageContaining("has 4 ends");
    assertThatThrownBy(
            () ->
                new DrivenField(Heat.of(1).within(flat(VALUE, CLOSED)), 1, HATS, ZERO)
                    .drive(1, t -> 1))
        .hasMessageContaining("not one with a value");
  }
}
