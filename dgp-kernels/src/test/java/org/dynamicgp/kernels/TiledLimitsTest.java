package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.kernels.TiledMethodTest.SIZE;
import static org.dynamicgp.kernels.TiledMethodTest.SQUARE;
import static org.dynamicgp.kernels.TiledMethodTest.flow;
import static org.dynamicgp.kernels.TiledMethodTest.model;

import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Offsets;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.TimeStep;
import org.junit.jupiter.api.Test;

/** What the tiled method warns of, and what it refuses. */
class TiledLimitsTest {
  private static List<String> tileWarnings(Estimator filter) {
    return Warning.messages(
        filter.diagnostics().stream().filter(TiledMethodTest::isAboutTiles).toList());
  }

  private static Estimator onSmallTiles(Model.Builder model) {
    return Method.tiled(BasisType.BINS.on(SQUARE, SIZE), List.of(8), List.of(5))
        .start(model.build());
  }

  @Test
  void aFastFlowThroughAWallGetsAWarning() {
    Dynamics gathering =
        AdvectionDiffusion.of(0.15).withVelocity(0, 2).withBoundary(Boundary.NEUMANN);
    assertThat(tileWarnings(onSmallTiles(model(SQUARE, gathering)).predict(1)))
        .singleElement()
        .asString()
        .contains("crosses a wall of y");
    Model.Builder inlet = model(SQUARE, flow(20, 0)).ends("x", End.insulated(), End.insulated());
    assertThat(tileWarnings(onSmallTiles(inlet).predict(1)))
        .singleElement()
        .asString()
        .contains("crosses a wall of x");
  }

  @Test
  void aLongPriorGetsAWarningInASingleFrameOrIfLittleRenewsIt() {
    Model.Builder model = model(SQUARE, flow(0, 0)).priorCovariance(SquaredExponential.of(4, 30));
    assertThat(tileWarnings(onSmallTiles(model).update(List.of(Sensor.at(4, 9).reads(1)))))
        .singleElement()
        .asString()
        .contains("tiles disagree");
    assertThat(tileWarnings(onSmallTiles(model.disturbance(Matern.of(1.5, 1e-6, 1))).predict(1)))
        .singleElement()
        .asString()
        .contains("correlated over");
  }

  @Test
  void covariancesThatNoTileHoldsGetAWarning() {
    Box wide = Domain.box(new Axis("x", 0, 60), new Axis("y", 0, 60));
    Estimator filter =
        Method.tiled(BasisType.BINS.on(wide, 60))
            .start(model(wide, flow(0, 0)).disturbance(SquaredExponential.of(1, 20)).build());

    filter.begin(TimeStep.of(0, 1, 1));

    assertThat(tileWarnings(filter)).singleElement().asString().contains("correlated over");
  }

  @Test
  void aFlowThatTilesCannotFollowGetsAWarning() {
    Dynamics shear =
        VaryingFlow.of(Field.constant(0.05)).withVelocity(x -> 0.3 * (x[1] - 15), x -> 0);
    Estimator filter = onSmallTiles(model(SQUARE, shear));

    for (int step = 0; step < 10; step++) {
      filter
          .update(
              SQUARE.centres(15).stream()
                  .filter(x -> Math.abs(x[0] - 15) < 3)
                  .map(x -> Sensor.at(x).reads(0))
                  .toList())
          .predict(1);
    }

    assertThat(tileWarnings(filter)).singleElement().asString().contains("tiles disagree");
  }

  @Test
  void whatTilesCannotDoIsRefusedWithTheReason() {
    Method tiled = Method.tiled(BasisType.BINS.on(SQUARE, SIZE));
    Map<String, Model.Builder> refused =
        Map.of(
            "one component", model(SQUARE, Pde.of("u_tt = laplacian(u)", SQUARE)),
            "nonlinear", model(SQUARE, Pde.of("u_t = u^2", SQUARE)),
            "along each axis in turn", model(SQUARE, Pde.of("u_t = laplacian(u) + u_xy", SQUARE)),
            "not the diffusivity",
                model(SQUARE, VaryingFlow.of(x -> Math.abs(x[0] - 13.5) < 0.5 ? 0 : 1)),
            "must run along a neumann wall",
                model(
                    SQUARE,
                    VaryingFlow.of(Field.constant(1))
                        .withVelocity(x -> x[1])
                        .withBoundary(Boundary.NEUMANN)),
            "sum of products", model(SQUARE, flow(0, 0)).disturbance((x, y) -> 1),
            "independent noise",
                model(SQUARE, flow(0, 0)).noise(Noise.correlated(Matern.of(1.5, 1, 1))),
            "offsets", model(SQUARE, flow(0, 0)).offsets(Offsets.independent(1)));

    refused.forEach(
        (reason, model) ->
            assertThatThrownBy(() -> tiled.start(model.build()).predict(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason));
    Model plain = model(SQUARE, flow(0, 0)).build();
    assertThatThrownBy(() -> Method.tiled(BasisType.COSINE.on(SQUARE, 9)).start(plain))
        .hasMessageContaining("use bins or hat");
    assertThatThrownBy(
            () -> tiled.start(plain).estimate().variances(List.of(Sensor.average(SQUARE))))
        .hasMessageContaining("fits in no tile");
    assertThatThrownBy(() -> plain.project(BasisType.BINS.on(SQUARE, 256)))
        .hasMessageContaining("method: tiled");
  }
}
