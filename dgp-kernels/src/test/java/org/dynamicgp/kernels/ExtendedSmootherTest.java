package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.internal.algebra.Dense.multiply;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.nonlinear.NonlinearSteps;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** Compares smoothing and forecasts with the extended smoother of Rauch, Tung and Striebel. */
class ExtendedSmootherTest {
  private static final Box LINE = Domain.interval(0, 2);
  private static final double DT = 0.25;
  private static final double NOISE = 0.01;
  private static final int SIZE = 7;
  private static final int FORECAST = 2;

  /** The place and the value of the reading at each step that has one. */
  private static final Map<Integer, List<Double>> READINGS =
      new TreeMap<>(
          Map.of(
              0, List.of(0.3, 1.2),
              1, List.of(1.4, -0.1),
              3, List.of(0.9, 0.9),
              4, List.of(1.8, 0.2)));

  private static final int STEPS = 5 + FORECAST;

  private final ProjectedModel projected =
      Model.on(LINE)
          .dt(DT)
          .dynamics(Pde.of("u_t = 0.1*u_xx - u*u_x - u^3", LINE).withBoundary(Boundary.PERIODIC))
          .priorMean(x -> 0.4 + 0.6 * Math.sin(Math.PI * x[0]))
          .priorCovariance(SquaredExponential.of(0.2, 0.2))
          .disturbance(SquaredExponential.of(0.02, 0.2))
          .noise(Noise.white(NOISE))
          .build()
          .project(BasisType.FOURIER.on(LINE, SIZE));
  private final NonlinearSteps flow = new NonlinearSteps(projected.model(), projected.basis());

  private record Gaussian(DMatrixRMaj mean, DMatrixRMaj covariance) {}

  @Test
  void theSmootherAndItsForecastAgreeWithTheTextbooksRecursion() {
    List<Frame> frames = new ArrayList<>();
    READINGS.forEach(
        (step, read) -> frames.add(Frame.of(step * DT, Sensor.at(read.get(0)).reads(read.get(1)))));
    List<Estimate> actual = new ArrayList<>();

    Series.of(0, frames)
        .smooth(projected, Watch.steps(FORECAST, (t, estimate) -> actual.add((Estimate) estimate)));

    Gaussian[] expected = smoothed();
    assertThat(actual).hasSize(STEPS);
    for (int k = 0; k < STEPS; k++) {
      assertThat(actual.get(k).coefficients()).containsExactly(expected[k].mean.data, within(1e-5));
      assertThat(actual.get(k).coefficientCovariance().data)
          .containsExactly(expected[k].covariance.data, within(1e-6));
    }
  }

  private Gaussian[] smoothed() {
    Gaussian[] predicted = new Gaussian[STEPS + 1];
    Gaussian[] states = new Gaussian[STEPS];
    DMatrixRMaj[] slopes = new DMatrixRMaj[STEPS];
    predicted[0] =
        new Gaussian(new DMatrixRMaj(projected.priorMean()), projected.priorCovariance());
    for (int k = 0; k < STEPS; k++) {
      states[k] = READINGS.containsKey(k) ? updated(predicted[k], READINGS.get(k)) : predicted[k];
      slopes[k] = centralDifferences(states[k].mean);
      predicted[k + 1] =
          new Gaussian(
              advanced(states[k].mean),
              sum(projected.disturbance(), 1, sandwich(slopes[k], states[k].covariance)));
    }
    for (int k = STEPS - 2; k >= 0; k--) {
      Gaussian before = predicted[k + 1];
      DMatrixRMaj inverse = before.covariance.copy();
      CommonOps_DDRM.invert(inverse);
      DMatrixRMaj gain = multiply(multiply(states[k].covariance, transposed(slopes[k])), inverse);
      states[k] =
          new Gaussian(
              sum(states[k].mean, 1, multiply(gain, sum(states[k + 1].mean, -1, before.mean))),
              sum(
                  states[k].covariance,
                  1,
                  sandwich(gain, sum(states[k + 1].covariance, -1, before.covariance))));
    }
    return states;
  }

  private Gaussian updated(Gaussian state, List<Double> read) {
    DMatrixRMaj row = new DMatrixRMaj(1, SIZE);
    projected.basis().evaluate(new double[] {read.get(0)}, row.data);
    DMatrixRMaj cross = multiply(state.covariance, transposed(row));
    double variance = multiply(row, cross).get(0) + NOISE;
    return new Gaussian(
        sum(state.mean, (read.get(1) - multiply(row, state.mean).get(0)) / variance, cross),
        sum(state.covariance, -1 / variance, multiply(cross, transposed(cross))));
  }

  private DMatrixRMaj advanced(DMatrixRMaj state) {
    return new DMatrixRMaj(flow.advance(TimeStep.of(0, 1, DT), state.data).coefficients());
  }

  private DMatrixRMaj centralDifferences(DMatrixRMaj state) {
    DMatrixRMaj slopes = new DMatrixRMaj(SIZE, SIZE);
    for (int j = 0; j < SIZE; j++) {
      DMatrixRMaj unit = new DMatrixRMaj(SIZE, 1);
      unit.set(j, 1e-4);
      DMatrixRMaj change = sum(advanced(sum(state, 1, unit)), -1, advanced(sum(state, -1, unit)));
      CommonOps_DDRM.divide(change, 2e-4);
      CommonOps_DDRM.insert(change, slopes, 0, j);
    }
    return slopes;
  }

  private static DMatrixRMaj sum(DMatrixRMaj a, double factor, DMatrixRMaj b) {
    return CommonOps_DDRM.add(a, factor, b, null);
  }

  private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
    return multiply(multiply(outer, inner), transposed(outer));
  }

  private static DMatrixRMaj transposed(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }
}
