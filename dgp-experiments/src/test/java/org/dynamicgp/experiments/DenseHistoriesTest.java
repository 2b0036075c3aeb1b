package org.dynamicgp.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.time.KnownSignal;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.junit.jupiter.api.Test;

class DenseHistoriesTest {
  private static final Box LINE = Domain.interval(0, 1);

  private static Model.Builder model(Box domain) {
    return Model.on(domain)
        .dt(0.5)
        .dynamics(Heat.of(0.1))
        .priorCovariance(SquaredExponential.of(1, 0.3))
        .noise(Noise.white(0.01));
  }

  @Test
  void anEndHoldsAKnownSignalFromTheStartAlsoOnSines() {
    Model model =
        model(LINE)
            .ends("x", End.value(Drive.signal("bath")), End.value(Drive.constant(2)))
            .build();
    Inputs inputs =
        Inputs.NONE.withSignal("bath", KnownSignal.of(new double[] {10, 11}, new double[] {5, 7}));
    TimeGrid grid = new TimeGrid(10, 0.5);
    for (BasisType type : List.of(BasisType.HAT, BasisType.SINE)) {
      Truth truth =
          new Simulator(model, type.on(LINE, 17))
              .start(grid.step(10, 10.5, inputs), MonteCarlo.stream(1, 0));
      assertThat(truth.value(0)).isCloseTo(5, within(1e-9));
      truth.advance(grid.step(10, 10.5, inputs));
      assertThat(new double[] {truth.value(0), truth.value(1)})
          .containsExactly(new double[] {6, 2}, within(1e-9));
    }
  }

  @Test
  void aSphereGainsTheHeatThatFlowsThroughItsSurface() {
    Model model =
        model(LINE)
            .geometry(Geometry.SPHERICAL)
            .ends("x", End.insulated(), End.flux(Drive.constant(0.4)))
            .build();
    Truth truth = new Simulator(model, BasisType.HAT.on(LINE, 17)).start(MonteCarlo.stream(1, 0));
    double before = truth.value(Sensor.average(LINE));
    truth.advance();

    // A unit sphere has three units of surface for each unit of volume.
    assertThat(truth.value(Sensor.average(LINE)) - before).isCloseTo(3 * 0.4 * 0.5, within(1e-8));
  }

  @Test
  void theGridIsThreeTimesTheBasisWhereDenseMatricesAllowThat() {
    Box square = new Box(List.of(new Axis("x", 0, 1), new Axis("y", 0, 1)));

    assertThat(sizes(LINE, 20, OptionalInt.empty())).containsExactly(129);
    assertThat(sizes(LINE, 100, OptionalInt.empty())).containsExactly(300);
    assertThat(sizes(square, 10, OptionalInt.empty())).containsExactly(30, 30);
    assertThat(sizes(square, 20, OptionalInt.empty())).containsExactly(34, 34);
    assertThat(sizes(square, 40, OptionalInt.empty())).containsExactly(40, 40);
    assertThatThrownBy(() -> sizes(square, 10, OptionalInt.of(129)))
        .hasMessageContaining("lower resolution");
  }

  private static int[] sizes(Box domain, int basis, OptionalInt resolution) {
    return SimulationGrid.sizes(
        model(domain).timing(Timing.CONTINUOUS).build(),
        SimulationGrid.largest(List.of(BasisType.HAT.on(domain, basis))),
        resolution);
  }
}
