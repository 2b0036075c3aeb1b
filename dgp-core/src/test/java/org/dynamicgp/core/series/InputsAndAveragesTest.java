package org.dynamicgp.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.fixture.Covariances.matern;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On an insulated plate every integral against the cosines has a closed form. */
@Tag("one-path")
class InputsAndAveragesTest {
  private static final Box PLATE = Domain.box(new Axis("x", 0, 3), new Axis("y", 1, 3));
  private static final int[] SIZES = {5, 4};
  private static final int N = 20;
  private static final double DT = 0.5;
  private static final double ALPHA = 0.2;
  private static final double NOISE = 0.01;

  /** The steps of the run: readings come at 0, 0.2, 1 and 1.75, and the last step is a forecast. */
  private static final double[] TIMES = {0, 0.2, 0.5, 1, 1.5, 1.75, 2};

  /** The inputs' means over the steps between those times. The second changes within a step. */
  private static final double[][] MEANS = {{2, 0}, {2, 0}, {-1, 0}, {-1, 3}, {-1, 5}, {0.5, 5}};

  private static final Inputs INPUTS =
      Inputs.held(
          new double[] {0, 0.5, 1.2, 1.75}, new double[][] {{2, 0}, {-1, 0}, {-1, 5}, {0.5, 5}});

  private static final ProjectedModel MODEL =
      Model.on(PLATE)
          .dt(DT)
          .dynamics(Flow.heat(ALPHA).withBoundary(Boundary.NEUMANN))
          .priorCovariance(matern(1.5, 1, 0.8))
          .disturbance(squaredExponential(0.1, 0.5))
          .noise(Noise.white(NOISE))
          .baseline(x -> 20 + x[0])
          .input(Input.of("pad", x -> x[0] > 0.5 && x[0] < 1.25 && x[1] < 2 ? 1 : 0).withGain(0.3))
          .input(Input.of("oven", Field.constant(1)))
          .build()
          .project(BasisType.COSINE.on(PLATE, SIZES));

  /** A sensor with its row of C and what it reads of the baseline. */
  private record Known(Sensor sensor, RealMatrix row, double offset) {}

  private static double cosine(int axis, int k, double from, double to) {
    Axis along = PLATE.axis(axis);
    double w = k * Math.PI / along.length();
    double a = from - along.lower();
    double b = to - along.lower();
    double mean =
        k == 0 ? 1 : a == b ? Math.cos(w * a) : (Math.sin(w * b) - Math.sin(w * a)) / (w * (b - a));
    return Math.sqrt((k == 0 ? 1 : 2) / along.length()) * mean;
  }

  private static RealMatrix mean(double x0, double x1, double y0, double y1) {
    RealMatrix row = MatrixUtils.createRealMatrix(1, N);
    IntStream.range(0, N)
        .forEach(
            i ->
                row.setEntry(
                    0, i, cosine(0, i / SIZES[1], x0, x1) * cosine(1, i % SIZES[1], y0, y1)));
    return row;
  }

  private static Known average(double x0, double x1, double y0, double y1) {
    return new Known(
        Sensor.average(new double[] {x0, y0}, new double[] {x1, y1}),
        mean(x0, x1, y0, y1),
        20 + (x0 + x1) / 2);
  }

  private static final List<Known> SENSORS =
      List.of(
          average(0.2, 1.1, 1.5, 2.9),
          average(2, 2, 1, 3),
          average(2.7, 2.7, 1.3, 1.3),
          new Known(Sensor.integral(PLATE), mean(0, 3, 1, 3).scalarMultiply(6), 6 * 21.5),
          new Known(
              Sensor.integral(PLATE, x -> x[0] < 1.3 ? 1 : -2),
              mean(0, 1.3, 1, 3)
                  .scalarMultiply(2.6)
                  .subtract(mean(1.3, 3, 1, 3).scalarMultiply(6.8)),
              2.6 * 20.65 - 6.8 * 22.15));

  /** The joint distribution of what every sensor reads, without noise, at every step. */
  private final RealMatrix mean = MatrixUtils.createRealMatrix(TIMES.length * SENSORS.size(), 1);

  private final RealMatrix covariance =
      MatrixUtils.createRealMatrix(mean.getRowDimension(), mean.getRowDimension());
  private final List<Integer> read = new ArrayList<>();
  private final List<Double> values = new ArrayList<>();
  private final Series series;

  InputsAndAveragesTest() {
    int p = SENSORS.size();
    RealMatrix c =
        MatrixUtils.createRealMatrix(
            SENSORS.stream().map(known -> known.row().getRow(0)).toArray(double[][]::new));
    RealMatrix shapes =
        MatrixUtils.createRealMatrix(
                new double[][] {
                  mean(0.5, 1.25, 1, 2).scalarMultiply(0.3 * 0.75).getRow(0),
                  mean(0, 3, 1, 3).scalarMultiply(6).getRow(0)
                })
            .transpose();
    RealMatrix z = MatrixUtils.createRealMatrix(N, 1);
    RealMatrix state = matrix(MODEL.priorCovariance());
    for (int t = 0; t < TIMES.length; t++) {
      if (t > 0) {
        double length = TIMES[t] - TIMES[t - 1];
        z =
            heat(length)
                .multiply(z)
                .add(
                    shapes
                        .scalarMultiply(length / DT)
                        .multiply(MatrixUtils.createColumnRealMatrix(MEANS[t - 1])));
        state =
            heat(length)
                .multiply(state)
                .multiply(heat(length))
                .add(matrix(MODEL.disturbance()).scalarMultiply(length / DT));
      }
      mean.setSubMatrix(
          c.multiply(z)
              .add(
                  MatrixUtils.createColumnRealMatrix(
                      SENSORS.stream().mapToDouble(Known::offset).toArray()))
              .getData(),
          t * p,
          0);
      for (int later = t; later < TIMES.length; later++) {
        RealMatrix block =
            c.multiply(heat(TIMES[later] - TIMES[t])).multiply(state).multiply(c.transpose());
        covariance.setSubMatrix(block.getData(), later * p, t * p);
        covariance.setSubMatrix(block.transpose().getData(), t * p, later * p);
      }
    }
    Random random = new Random(1);
    List<Frame> frames = new ArrayList<>();
    for (int t : new int[] {0, 1, 3, 5}) {
      List<Reading> readings = new ArrayList<>();
      for (int i = t % 2; i < p; i++) {
        double value = mean.getEntry(t * p + i, 0) + 0.3 * random.nextGaussian();
        read.add(t * p + i);
        values.add(value);
        readings.add(SENSORS.get(i).sensor().reads(value));
      }
      frames.add(new Frame(TIMES[t], readings));
    }
    series = Series.of(0, frames).withInputs(INPUTS);
  }

  private static RealMatrix matrix(DMatrixRMaj matrix) {
    return MatrixUtils.createRealMatrix(matrix.get2DData());
  }

  private static RealMatrix heat(double length) {
    return MatrixUtils.createRealDiagonalMatrix(
        IntStream.range(0, N)
            .mapToDouble(
                i ->
                    Math.exp(
                        -ALPHA
                            * length
                            * Math.PI
                            * Math.PI
                            * (Math.pow(Math.floorDiv(i, SIZES[1]) / 3.0, 2)
                                + Math.pow(i % SIZES[1] / 2.0, 2))))
            .toArray());
  }

  private RealMatrix pick(int count) {
    RealMatrix pick = MatrixUtils.createRealMatrix(count, mean.getRowDimension());
    IntStream.range(0, count).forEach(i -> pick.setEntry(i, read.get(i), 1));
    return pick;
  }

  private RealMatrix innovations(RealMatrix pick) {
    return MatrixUtils.createColumnRealMatrix(
            values.stream().limit(pick.getRowDimension()).mapToDouble(value -> value).toArray())
        .subtract(pick.multiply(mean));
  }

  private RealMatrix spread(RealMatrix pick) {
    return pick.multiply(covariance)
        .multiply(pick.transpose())
        .add(MatrixUtils.createRealIdentityMatrix(pick.getRowDimension()).scalarMultiply(NOISE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void estimatesAndForecastsEqualBatchConditioning(boolean smooth) {
    List<Sensor> sensors = SENSORS.stream().map(Known::sensor).toList();
    List<Double> times = new ArrayList<>();
    Watch watch =
        Watch.steps(
            1,
            (time, estimate) -> {
              int first = times.size() * sensors.size();
              times.add(time);
              RealMatrix pick =
                  pick(
                      (int)
                          read.stream().filter(i -> smooth || i < first + sensors.size()).count());
              RealMatrix cross = pick.multiply(covariance);
              RealMatrix gain =
                  new LUDecomposition(spread(pick)).getSolver().solve(cross).transpose();
              RealMatrix means = mean.add(gain.multiply(innovations(pick)));
              RealMatrix left = covariance.subtract(gain.multiply(cross));
              for (int i = 0; i < sensors.size(); i++) {
                assertThat(estimate.means(sensors)[i])
                    .isCloseTo(means.getEntry(first + i, 0), within(1e-7));
                assertThat(estimate.variances(sensors)[i])
                    .isCloseTo(left.getEntry(first + i, first + i), within(1e-9));
              }
            });
    if (smooth) {
      series.smooth(MODEL, watch);
    } else {
      series.filter(new Filter(MODEL), watch);
    }
    assertThat(times).isEqualTo(Arrays.stream(TIMES).boxed().toList());
  }

  @Test
  void theLogLikelihoodIsThatOfTheJointDistribution() {
    RealMatrix pick = pick(read.size());
    RealMatrix e = innovations(pick);
    double expected =
        -0.5
            * (e.transpose()
                    .multiply(new LUDecomposition(spread(pick)).getSolver().solve(e))
                    .getTrace()
                + Math.log(
                    new LUDecomposition(spread(pick).scalarMultiply(2 * Math.PI))
                        .getDeterminant()));
    assertThat(series.logLikelihood(MODEL)).isCloseTo(expected, within(1e-6));
  }

  @Test
  void inputsAreZeroBeforeTheirFirstTimeAndMustFitTheModel() {
    assertThat(INPUTS.mean(-1, 0)).containsExactly(0, 0);
    assertThat(INPUTS.mean(-0.5, 0.5)).containsExactly(1, 0);
    assertThatThrownBy(() -> new Filter(MODEL).predict(1, 2.0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("[pad, oven]");
    assertThatThrownBy(() -> Inputs.held(new double[] {1, 1}, new double[2][1]))
        .hasMessageContaining("must rise");
  }
}
