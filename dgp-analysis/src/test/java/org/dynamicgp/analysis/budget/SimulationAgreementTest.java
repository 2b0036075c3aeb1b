package org.dynamicgp.analysis.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.analysis.budget.Examples.ROD;
import static org.dynamicgp.analysis.budget.Examples.rod;
import static org.dynamicgp.analysis.budget.Examples.sensors;
import static org.dynamicgp.analysis.budget.Replicas.assertMean;
import static org.dynamicgp.core.internal.algebra.Algebra.minus;
import static org.dynamicgp.core.internal.algebra.Algebra.sum;
import static org.dynamicgp.core.internal.algebra.Algebra.times;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.dynamicgp.kernels.Wave;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** Each term against its mean over simulated fields, within four standard errors. */
class SimulationAgreementTest {
  private static final Dynamics FLOW = AdvectionDiffusion.of(0.01).withVelocity(0.4).withDecay(0.3);

  @Test
  void anAsymmetricKernel() {
    assertSteady(rod(FLOW).build(), BasisType.FOURIER.on(ROD, 5), sensors(0.13, 0.52, 0.9));
  }

  @Test
  void aNonOrthogonalBasisWithCorrelatedNoiseAndAnAveragingSensor() {
    Model model =
        rod(Heat.of(0.02).withBoundary(Boundary.DIRICHLET))
            .noise(Noise.correlated(SquaredExponential.of(0.01, 0.3)))
            .build();
    assertSteady(
        model,
        BasisType.RBF.on(ROD, 4),
        List.of(Sensor.at(0.1), Sensor.at(0.45), Sensor.average(Domain.interval(0.6, 0.9))));
  }

  @Test
  void aDampedWaveWithSensorsOfBothComponents() {
    Model model =
        rod(Wave.of(1.3).withDamping(3).withSmoothing(0.03).withBoundary(Boundary.DIRICHLET))
            .build();
    assertSteady(
        model,
        BasisType.COSINE.on(ROD, 4),
        List.of(Sensor.at(0.23), Sensor.of(1, new double[] {0.61}), Sensor.at(0.87)));
  }

  private static void assertSteady(Model model, Basis basis, List<Sensor> sensors) {
    SteadyBudget budget = SteadyAnalysis.of(model, sensors).budget(basis);
    ProjectedModel projected = model.project(basis);
    Filter filter = new Filter(projected);
    for (int step = 0; step < 400; step++) {
      filter.predict().update(sensors.stream().map(sensor -> sensor.reads(0)).toList());
    }
    Replicas truth = new Replicas(model, basis, 81, true);
    DMatrixRMaj a = projected.transition().toMatrix();
    DMatrixRMaj c = new Probe(model, basis, sensors).matrix();
    DMatrixRMaj gain = budget.filter().state().orElseThrow().gain();
    DMatrixRMaj j = minus(Algebra.identity(a.numRows), times(gain, c));
    DMatrixRMaj estimate = truth.coefficients();
    DMatrixRMaj before = estimate;
    DMatrixRMaj oldError = estimate;
    DMatrixRMaj noise = estimate;
    for (int step = 0; step < 50; step++) {
      before = truth.coefficients();
      oldError = minus(before, estimate);
      truth.advance();
      noise = truth.noise(sensors);
      estimate = sum(times(j, times(a, estimate)), times(gain, sum(truth.values(sensors), noise)));
    }
    DMatrixRMaj error = minus(truth.coefficients(), estimate);
    DMatrixRMaj resolved = times(truth.restriction, truth.disturbance);
    DMatrixRMaj leakage = times(j, minus(truth.coefficients(), sum(times(a, before), resolved)));
    DMatrixRMaj aliasing =
        times(gain, minus(truth.values(sensors), times(c, truth.coefficients())));
    DMatrixRMaj d = minus(leakage, aliasing);

    double[] terms = Examples.terms(budget.split());
    ErrorMoments moments = budget.overconfidence().orElseThrow().moments();
    assertThat(budget.accuracy().converged()).isTrue();
    assertThat(terms[0])
        .isCloseTo(truth.trace(filter.estimate().coefficientCovariance()), withinPercentage(1e-6));
    assertMean("inside the basis", truth.inner(error, error), terms[0] + terms[1]);
    assertMean("outside the basis", truth.outside(), terms[2]);
    assertMoment("P", error, error, moments.covariance());
    assertMoment("leakage", leakage, leakage, moments.leakage());
    assertMoment("aliasing", aliasing, aliasing, moments.aliasing());
    assertMoment("Ω", d, d, moments.omega());
    assertMoment("Ξ", oldError, d, moments.xi());
    assertMoment("Θ", minus(times(j, resolved), times(gain, noise)), d, moments.theta());
  }

  /** Compares the trace, and the entry that tells a matrix best from its transpose. */
  private static void assertMoment(
      String name, DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj expected) {
    assertMean(name, Replicas.products(left, right), CommonOps_DDRM.trace(expected));
    DMatrixRMaj skew = minus(expected, Algebra.transposed(expected));
    int at =
        IntStream.range(0, skew.getNumElements())
            .boxed()
            .max(Comparator.comparingDouble(skew::get))
            .orElseThrow();
    DMatrixRMaj row = CommonOps_DDRM.extractRow(left, at / skew.numCols, null);
    assertMean(
        name + " entry",
        Replicas.products(row, CommonOps_DDRM.extractRow(right, at % skew.numCols, null)),
        expected.get(at));
  }

  @Test
  void eachStepWithMovingSensorsAPriorMeanAndGrowth() {
    Model model =
        rod(AdvectionDiffusion.of(0.01).withVelocity(0.4).withDecay(-2))
            .priorMean(x -> 3 * Math.exp(-Math.pow((x[0] - 0.3) / 0.1, 2)))
            .build();
    Basis basis = BasisType.HAT.on(ROD, 5);
    List<List<Sensor>> schedule =
        List.of(sensors(0.3, 0.9), sensors(0.35), List.of(), sensors(0.1, 0.4, 0.7), sensors(1));
    HorizonBudget budget = HorizonAnalysis.of(model, schedule).budget(basis);
    ProjectedModel projected = model.project(basis);
    Replicas truth = new Replicas(model, basis, 101, false);
    List<Filter> filters =
        Stream.generate(() -> new Filter(projected)).limit(Replicas.COUNT).toList();
    for (int step = 0; step < schedule.size(); step++) {
      List<Sensor> sensors = schedule.get(step);
      DMatrixRMaj readings = sum(truth.values(sensors), truth.noise(sensors));
      double[][] estimates = new double[Replicas.COUNT][];
      Arrays.setAll(
          estimates,
          k ->
              filters
                  .get(k)
                  .update(
                      IntStream.range(0, sensors.size())
                          .mapToObj(i -> sensors.get(i).reads(readings.get(i, k)))
                          .toList())
                  .estimate()
                  .coefficients());
      DMatrixRMaj error =
          minus(truth.coefficients(), Algebra.transposed(new DMatrixRMaj(estimates)));

      double[] terms = Examples.terms(budget.split(step));
      assertThat(terms[0])
          .isCloseTo(
              truth.trace(filters.get(0).estimate().coefficientCovariance()),
              withinPercentage(1e-8));
      assertMean("inside at step " + step, truth.inner(error, error), terms[0] + terms[1]);
      assertMean("outside at step " + step, truth.outside(), terms[2]);
      filters.forEach(filter -> filter.predict());
      truth.advance();
    }
  }
}
