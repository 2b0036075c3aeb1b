package org.dynamicgp.core.internal.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.internal.functional.PointValue;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.kalman.KalmanFilter;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.Observation;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** A new block or a new evolution needs no change to the layout or to the Kalman filter. */
class StateLayoutTest {
  private static final PointSet POINT = Domain.points(List.of(new double[] {0}));
  private static final SensorGroup SENSOR =
      new SensorGroup(
          List.of(SensorFunctional.of(0, new PointValue(new double[] {0}))),
          i -> new Instrument("", 0, List.of(0.0), Map.of()),
          false,
          new DMatrixRMaj(0, 0));
  private static final TimeStep STEP = TimeStep.of(0, 1, 1);

  /** One number that halves at each step, with the prior N(1, 2) and a disturbance of 0.1. */
  private static final ProjectedModel FIELD =
      Model.on(POINT)
          .dynamics(Flow.still(Math.log(2)))
          .priorMean(x -> 1)
          .priorCovariance((x, y) -> 2)
          .disturbance((x, y) -> 0.1)
          .baseline(x -> 10)
          .noise(Noise.white(1))
          .build()
          .project(Basis.indicators(POINT));

  private static DMatrixRMaj scalar(double value) {
    return new DMatrixRMaj(new double[][] {{value}});
  }

  /**
   * An unknown constant with the prior N(3, 4). Each step adds a multiple of it to the field, and
   * sensors read another.
   */
  private record Constant(String name, double drive, double read) implements StateBlock {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public double[] priorMean() {
      return new double[] {3};
    }

    @Override
    public DMatrixRMaj priorCovariance() {
      return scalar(4);
    }

    @Override
    public Step advance(TimeStep step, BlockMeans means) {
      return new Step(
          this,
          new LinearStep(Transition.identity(1), scalar(0)),
          List.of(new Coupling(FieldBlock.NAME, scalar(drive), null, null)));
    }

    @Override
    public Design observe(SensorGroup sensors) {
      return new Design(ObservationMatrix.of(scalar(read)), new double[1], new double[1]);
    }
  }

  @Test
  void blocksForAnOffsetAndASourceGiveTheMomentsOfTheJointModel() {
    StateLayout layout =
        new StateLayout(
            List.of(
                new FieldBlock(
                    FIELD,
                    Evolution.of(
                        FIELD, new Forcing(FIELD), new Projection(FIELD.model(), FIELD.basis()))),
                new Constant("offset", 0, 1),
                new Constant("source", 2, 0)),
            new int[] {0});
    KalmanFilter kalman = layout.prior();
    for (int step = 0; step < 2; step++) {
      kalman.predict(layout.advance(STEP, kalman.mean()).step());
    }
    Design design = layout.observe(SENSOR);

    // After two steps the field is f/4 + 3 source + v/2 + v', and a sensor adds the baseline and
    // the offset.
    double variance = 2.0 / 16 + 9 * 4 + 0.1 / 4 + 0.1;
    assertThat(layout.coefficients(kalman.belief()))
        .containsExactly(new double[] {9.25}, within(1e-12));
    assertThat(layout.coefficientCovariance(kalman.belief()).data)
        .containsExactly(new double[] {variance}, within(1e-12));
    assertThat(design.means(kalman.mean())[0]).isCloseTo(22.25, within(1e-12));
    assertThat(design.variances(kalman.belief())[0]).isCloseTo(variance + 4, within(1e-12));

    kalman.update(new Observation(design.rows(), new double[] {1}), new double[] {13.25});
    assertThat(kalman.mean()[2]).isCloseTo(3 + 3 * 4 / (variance + 5), within(1e-12));
  }

  @Test
  void aNonlinearEvolutionGivesTheExtendedKalmanFilter() {
    Evolution square =
        (step, means) -> {
          double z = means.of(FieldBlock.NAME)[0];
          return new LinearStep(Transition.of(scalar(2 * z + 1)), scalar(0))
              .withShift(new double[] {-z * z});
        };
    StateLayout layout = new StateLayout(List.of(new FieldBlock(FIELD, square)), new int[] {0});
    KalmanFilter kalman = layout.prior();
    for (int step = 0; step < 2; step++) {
      kalman.predict(layout.advance(STEP, kalman.mean()).step());
    }

    // z ← z² + z takes 1 to 2 and then to 6, with the slopes 3 and 5.
    assertThat(kalman.mean()).containsExactly(6);
    assertThat(kalman.belief().covariance().get(0, 0)).isCloseTo(2 * 9 * 25, within(1e-10));
  }

  @Test
  void aLayoutThatDoesNotChangeIsKeptSoThatTheFilterCanReuseItsWork() {
    StateLayout layout = StateLayout.of(FIELD);
    StateLayout.Prediction first = layout.advance(STEP, new double[1]);

    assertThat(first.next()).isSameAs(layout);
    assertThat(layout.admit(SENSOR).next()).isSameAs(layout);
    assertThat(layout.advance(STEP, new double[1]).step()).isSameAs(first.step());
    assertThat(layout.observe(SENSOR)).isSameAs(layout.observe(SENSOR));
  }
}
